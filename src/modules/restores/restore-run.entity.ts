import { Directive, Field, Int, ObjectType } from 'type-graphql';
import { Column, Entity, ForeignKey, Index, PrimaryColumn, Unique } from 'typeorm';
import { BelongsToTenant, DateTime, defineEnum, Node, RefersWithinTenant } from '../core';
import { RestoreTally } from './results/result.type';
import type { PreviewBasis } from './safety/confirmation';
import type { PlanBasis } from './safety/plan-basis';
import { RestoreExecutionSafetySnapshot } from './safety/safety.type';
import type { RestoreScope } from './scope/restore-scope';

export enum RestoreRunStatus {
  DRAFT = 'DRAFT',
  QUEUED = 'QUEUED',
  RUNNING = 'RUNNING',
  COMPLETED = 'COMPLETED',
  PARTIAL = 'PARTIAL',
  FAILED = 'FAILED',
  CANCELLED = 'CANCELLED',
}

defineEnum(RestoreRunStatus, 'RestoreRunStatus', "A restore's lifecycle. See `resultAttention`.", {
  DRAFT: 'Being prepared. Its scope can still change.',
  QUEUED: 'Confirmed, and waiting for a worker.',
  RUNNING: 'A worker is carrying it out.',
  COMPLETED: 'It ran to its end and no item failed.',
  PARTIAL:
    'Some items failed, and the tenant has or may have changed. In a dry run, some would fail.',
  FAILED: 'It finished none of its writes. A write that failed may have been applied in part.',
  CANCELLED: 'Someone stopped it before it wrote anything.',
});

export enum RestoreOrigin {
  BACKUP_SET = 'BACKUP_SET',
  POLICY_VERSIONS = 'POLICY_VERSIONS',
  UNDO = 'UNDO',
}

defineEnum(RestoreOrigin, 'RestoreOrigin', 'What a restore takes its content from.', {
  BACKUP_SET: 'A backup or an import, whole or in part.',
  POLICY_VERSIONS: "Single versions, such as a baseline's.",
  UNDO: 'The safety copy of an earlier restore.',
});

export const UNDER_WAY = [RestoreRunStatus.QUEUED, RestoreRunStatus.RUNNING];

@Entity('restore_runs')
@BelongsToTenant()
@ForeignKey('Tenant', ['workspaceId', 'sourceTenantId'], ['workspaceId', 'id'])
@ForeignKey('BackupSet', ['sourceTenantId', 'backupSetId'], ['tenantId', 'id'])
@RefersWithinTenant('safetyBackupSetId', 'BackupSet')
@RefersWithinTenant('undoesRestoreRunId', 'RestoreRun')
@ForeignKey('OperationRun', ['operationRunId'], ['id'], { onDelete: 'SET NULL' })
@Unique('restore_runs_in_tenant', ['tenantId', 'id'])
@Index('restore_runs_by_tenant', ['tenantId', 'createdAt', 'id'])
@Index('restore_runs_by_completion', ['tenantId', 'completedAt', 'id'])
@Index('restore_runs_by_run', ['operationRunId'])
@Index('restore_runs_by_set', ['backupSetId'])
@Index('restore_runs_by_safety_set', ['safetyBackupSetId'])
@Index('restore_runs_one_writing', ['tenantId'], {
  unique: true,
  where: `status IN ('QUEUED', 'RUNNING') AND NOT is_dry_run`,
})
@Directive('@key(fields: "id")')
@ObjectType({ implements: Node, description: 'One restore into a tenant, from draft to result.' })
export class RestoreRun implements Node {
  @PrimaryColumn('uuid')
  id!: string;

  @Column('uuid')
  workspaceId!: string;

  /** The target. */
  @Column('uuid')
  tenantId!: string;

  /** Whoever uses it must cover this tenant too. The target, if it takes nothing confidential. */
  @Column('uuid')
  sourceTenantId!: string;

  @Column('uuid', { nullable: true })
  backupSetId!: string | null;

  @Column('uuid', { nullable: true })
  safetyBackupSetId!: string | null;

  @Column('uuid', { nullable: true })
  undoesRestoreRunId!: string | null;

  /** The run that executes it. */
  @Column('uuid', { nullable: true })
  operationRunId!: string | null;

  @Column('text')
  @Field(() => RestoreOrigin, { description: 'What it takes its content from.' })
  origin!: RestoreOrigin;

  @Column('text')
  @Field(() => RestoreRunStatus, { description: 'Its lifecycle.' })
  status!: RestoreRunStatus;

  @Column('boolean')
  @Field(() => Boolean, { description: 'Whether executing it only rehearses, and writes nothing.' })
  isDryRun!: boolean;

  @Column('json')
  scope!: RestoreScope;

  /** Rises with each change of scope, which replaces the items. */
  @Column('int')
  scopeRevision!: number;

  @Column('int')
  @Field(() => Int, { description: 'How many policies are in its scope.' })
  itemCount!: number;

  @Column('json', { nullable: true })
  checkBasis!: PlanBasis | null;

  @Column('json', { nullable: true })
  previewBasis!: PreviewBasis | null;

  @Column('json', { nullable: true })
  @Field(() => RestoreExecutionSafetySnapshot, {
    nullable: true,
    description: 'How safe it looked when it was confirmed. Null for a draft or a dry run.',
  })
  executionSafetySnapshot!: RestoreExecutionSafetySnapshot | null;

  @Column('json', { nullable: true })
  @Field(() => RestoreTally, { nullable: true, description: 'Its results. Null until it ends.' })
  tally!: RestoreTally | null;

  /** It ran, but its result does not replace what the tenant's earlier restores have shown. */
  @Column('boolean', { default: false })
  provesNothing!: boolean;

  /** Its run was dismissed. Kept here, because retention may remove the run. */
  @Column('boolean', { default: false })
  isDismissed!: boolean;

  /** The main cause of what went wrong or is left to do. */
  @Column('text', { nullable: true })
  reasonCode!: string | null;

  @Column('text')
  @Field(() => String, { description: 'Who prepared it, as they were called at the time.' })
  requestedBy!: string;

  @Column('text', { nullable: true })
  @Field(() => String, { nullable: true, description: 'Who confirmed it.' })
  executedBy!: string | null;

  @Column('timestamptz')
  @Field(() => DateTime, { description: 'When it was prepared.' })
  createdAt!: Date;

  @Column('timestamptz', { nullable: true })
  @Field(() => DateTime, { nullable: true, description: 'When a worker began to carry it out.' })
  startedAt!: Date | null;

  @Column('timestamptz', { nullable: true })
  @Field(() => DateTime, { nullable: true, description: 'When it ended.' })
  completedAt!: Date | null;
}
