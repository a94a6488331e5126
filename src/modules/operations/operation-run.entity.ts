import { Directive, Field, Int, ObjectType } from 'type-graphql';
import { Column, Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';
import { BelongsToTenant, BelongsToWorkspace, DateTime, Node } from '../core';
import { permissionsMissingIn, RunCount, RunProgress, type Failure } from './run-facts.type';
import { OperationRunOutcome, OperationRunStatus } from './run-states';
import { OperationRunType } from './run-types';

/** Ended short, and is not settled. Spelt out, so that the planner can use the partial index. */
export const UNSETTLED = `outcome IN ('FAILED', 'BLOCKED', 'PARTIALLY_SUCCEEDED', 'SKIPPED') AND NOT is_settled`;

@Entity('operation_runs')
@BelongsToWorkspace()
@BelongsToTenant()
@ForeignKey('User', ['initiatorId'], ['id'])
@Index('operation_runs_by_tenant', ['tenantId', 'createdAt', 'id'])
@Index('operation_runs_by_workspace', ['workspaceId', 'createdAt', 'id'])
@Index('operation_runs_one_active', ['workKey'], { unique: true, where: `status <> 'COMPLETED'` })
@Index('operation_runs_active', ['status', 'tenantId'], { where: `status <> 'COMPLETED'` })
@Index('operation_runs_unsettled', ['workspaceId', 'tenantId', 'outcome'], { where: UNSETTLED })
@Directive('@key(fields: "id")')
@ObjectType({ implements: Node, description: 'One piece of background work, and how it went.' })
export class OperationRun implements Node {
  @PrimaryColumn('uuid')
  id!: string;

  @Column('uuid')
  workspaceId!: string;

  @Column('uuid', { nullable: true })
  tenantId!: string | null;

  @Column('text')
  @Field(() => OperationRunType, { description: 'The kind of work.' })
  type!: OperationRunType;

  /** Equal for runs that would do the same work, of which only one may be active. */
  @Column('text')
  workKey!: string;

  @Column('text')
  @Field(() => OperationRunStatus, { description: 'How far it is.' })
  status!: OperationRunStatus;

  @Column('text')
  @Field(() => OperationRunOutcome, { description: 'How it ended.' })
  outcome!: OperationRunOutcome;

  @Column('text', { nullable: true })
  reasonCode!: string | null;

  @Column('uuid', { nullable: true })
  initiatorId!: string | null;

  @Column('text')
  @Field(() => String, { description: 'Who started it, as they were called at the time.' })
  initiatorName!: string;

  /** The users who asked for the same work while it was active, and wait for it too. */
  @Column('uuid', { array: true, default: '{}' })
  joinerIds!: string[];

  /** What the run was asked to do. Never a secret. */
  @Column('json')
  input!: object;

  /** What it found, in a shape that its type's module owns. Small, and never a secret. */
  @Column('json', { nullable: true })
  output!: object | null;

  @Column('json', { nullable: true })
  @Field(() => RunProgress, { nullable: true, description: 'Set while it is running.' })
  progress!: RunProgress | null;

  @Column('json')
  @Field(() => [RunCount], { description: 'What it counted. Empty until it has ended.' })
  counts!: RunCount[];

  @Column('json')
  storedFailures!: Failure[];

  @Column('int')
  @Field(() => Int, { description: 'How many things went wrong, including any not listed.' })
  failureCount!: number;

  /** Also a fencing token: only the worker that holds the latest attempt may write. */
  @Column('int')
  @Field(() => Int, { description: 'How many times a worker has taken it up.' })
  attemptCount!: number;

  @Column('boolean', { default: false })
  @Field(() => Boolean, { description: 'True if nobody waits for it, as with a scheduled backup.' })
  isBackground!: boolean;

  /** Whether it may be cancelled once it has started. */
  @Column('boolean', { default: true })
  isCancellable!: boolean;

  /** Whether a worker may make another attempt after one was cut short. */
  @Column('boolean', { default: true })
  isResumable!: boolean;

  /** Queued, but without a job: it waits for `dueAt`, or for its tenant's other runs. */
  @Column('boolean', { default: false })
  isParked!: boolean;

  /** What it works on, such as policy types. Null for all that its type of run can cover. */
  @Column('text', { array: true, nullable: true, select: false })
  scope?: string[] | null;

  /** It fell short, and no longer asks for attention. See `settle-runs.ts`. */
  @Column('boolean', { default: false })
  isSettled!: boolean;

  @Column('timestamptz', { nullable: true })
  @Field(() => DateTime, { nullable: true, description: 'When someone dismissed it.' })
  dismissedAt!: Date | null;

  /** From when it waits for a worker, if that is not from its creation. */
  @Column('timestamptz', { nullable: true })
  dueAt!: Date | null;

  @Column('timestamptz', { nullable: true })
  @Field(() => DateTime, {
    nullable: true,
    description: 'When its worker last gave a sign of life.',
  })
  heartbeatAt!: Date | null;

  /** By the database's clock, so that machines need not agree on the time. */
  @Column('timestamptz', { nullable: true })
  leaseExpiresAt!: Date | null;

  @Column('timestamptz', { nullable: true })
  reconciledAt!: Date | null;

  @Column('text', { nullable: true })
  reconciliationReasonCode!: string | null;

  @Column('timestamptz')
  @Field(() => DateTime, { description: 'When it was asked for.' })
  createdAt!: Date;

  @Column('timestamptz', { nullable: true })
  @Field(() => DateTime, { nullable: true, description: 'When a worker first took it up.' })
  startedAt!: Date | null;

  @Column('timestamptz', { nullable: true })
  @Field(() => DateTime, { nullable: true, description: 'When it ended.' })
  completedAt!: Date | null;

  /** The Graph permissions that its failures name, if any. */
  get missingPermissions(): string[] | null {
    const permissions = permissionsMissingIn(this.storedFailures);
    return permissions.length > 0 ? permissions : null;
  }
}
