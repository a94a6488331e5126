import { Directive, Field, Int, ObjectType } from 'type-graphql';
import { Column, Entity, ForeignKey, Index, PrimaryColumn, Unique } from 'typeorm';
import type { SettingChange } from '../../intune';
import { BelongsToTenant, DateTime, Node, RefersWithinTenant } from '../core';
import { FindingChangeKind, FindingSeverity, FindingStatus, FindingType } from './finding-states';

/** All that a dashboard counts. The rest is history, which only grows. */
export const OUTSTANDING = `(status NOT IN ('RESOLVED', 'CLOSED') OR is_still_present)`;

@Entity('findings')
@BelongsToTenant()
@RefersWithinTenant('currentVersionId', 'PolicyVersion')
@ForeignKey('PolicyVersion', ['baselineVersionId'], ['id'])
@ForeignKey('OperationRun', ['currentOperationRunId'], ['id'], { onDelete: 'SET NULL' })
@ForeignKey('User', ['assigneeId'], ['id'])
@Unique('findings_by_identity', ['tenantId', 'scopeKey', 'subjectKey'])
@Unique('findings_in_tenant', ['tenantId', 'id'])
@Index('findings_by_workspace', ['workspaceId', 'status', 'dueAt'])
@Index('findings_outstanding', ['tenantId'], { where: OUTSTANDING })
@Index('findings_by_current_version', ['currentVersionId'])
@Index('findings_by_baseline_version', ['baselineVersionId'])
@Index('findings_by_run', ['currentOperationRunId'])
@Directive('@key(fields: "id")')
@ObjectType({
  implements: Node,
  description: 'One policy in which a tenant departs from its baseline, through time.',
})
export class Finding implements Node {
  @PrimaryColumn('uuid')
  id!: string;

  @Column('uuid')
  workspaceId!: string;

  @Column('uuid')
  tenantId!: string;

  /** The standard that it is measured against: for drift, the baseline profile's id. */
  @Column('text')
  scopeKey!: string;

  /** The same from one compare to the next. */
  @Column('text')
  subjectKey!: string;

  @Column('text')
  @Field(() => FindingType, { description: 'What raised it.' })
  findingType!: FindingType;

  @Column('text')
  @Field(() => FindingStatus, { description: 'Where it stands.' })
  status!: FindingStatus;

  @Column('text')
  @Field(() => FindingSeverity, { description: 'How much it matters.' })
  severity!: FindingSeverity;

  /** A person chose the severity, so compares leave it alone. */
  @Column('boolean')
  severityPinned!: boolean;

  @Column('text')
  @Field(() => FindingChangeKind, { description: 'How the policy departed when last seen.' })
  changeKind!: FindingChangeKind;

  @Column('text')
  @Field(() => String, { description: "The policy's name: the tenant's, or else the baseline's." })
  subjectName!: string;

  @Column('text')
  @Field(() => String, { description: "The policy's catalog type." })
  policyType!: string;

  @Column('json', { name: 'changes', select: false })
  storedChanges?: SettingChange[];

  @Column('int')
  @Field(() => Int, { description: 'How many entries `changes` has.' })
  changeCount!: number;

  /** A digest of each drifted value. One that is not among them is further drift. */
  @Column('text', { array: true, select: false })
  marks?: string[];

  @Column('boolean')
  @Field(() => Boolean, {
    description: 'True until a compare sees the drift gone or the baseline stops covering it.',
  })
  isStillPresent!: boolean;

  /** May belong to another tenant, which the viewer need not be allowed to see. */
  @Column('uuid', { nullable: true })
  baselineVersionId!: string | null;

  @Column('uuid', { nullable: true })
  currentVersionId!: string | null;

  @Column('uuid', { nullable: true })
  currentOperationRunId!: string | null;

  @Column('uuid', { nullable: true })
  assigneeId!: string | null;

  @Column('timestamptz')
  @Field(() => DateTime, { description: 'When it should be dealt with. Counts while it is open.' })
  dueAt!: Date;

  @Column('timestamptz')
  @Field(() => DateTime, { description: 'When a compare first saw it.' })
  firstSeenAt!: Date;

  @Column('timestamptz')
  @Field(() => DateTime, { description: 'When a compare last saw it.' })
  lastSeenAt!: Date;

  @Column('timestamptz')
  @Field(() => DateTime, { description: 'When it last opened or reopened.' })
  openedAt!: Date;
}
