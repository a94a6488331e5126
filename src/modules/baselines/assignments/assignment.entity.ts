import { Field, ObjectType } from 'type-graphql';
import { Column, Entity, ForeignKey, Index, PrimaryColumn, Unique } from 'typeorm';
import { BelongsToTenant, DateTime } from '../../core';

export interface RememberedMatch {
  subjectKey: string;
  baselinePolicyId: string;
  /** The tenant's. */
  policyId: string;
}

/** Replaced as a whole when the tenant gets another baseline, so no result outlives its standard. */
@Entity('baseline_assignments')
@BelongsToTenant()
@ForeignKey('BaselineProfile', ['workspaceId', 'profileId'], ['workspaceId', 'id'])
@ForeignKey('OperationRun', ['latestRunId'], ['id'], { onDelete: 'SET NULL' })
@ForeignKey('BackupSet', ['comparedBackupSetId'], ['id'], { onDelete: 'SET NULL' })
@Unique('baseline_assignments_one_per_tenant', ['tenantId'])
@Index('baseline_assignments_by_profile', ['profileId'])
@Index('baseline_assignments_by_run', ['latestRunId'])
@Index('baseline_assignments_by_set', ['comparedBackupSetId'])
@ObjectType({ description: 'A tenant being held to a baseline.' })
export class BaselineAssignment {
  @PrimaryColumn('uuid')
  id!: string;

  @Column('uuid')
  workspaceId!: string;

  @Column('uuid')
  tenantId!: string;

  @Column('uuid')
  profileId!: string;

  @Column('timestamptz')
  @Field(() => DateTime, { description: 'When the baseline was assigned.' })
  assignedAt!: Date;

  /** The compare that was last started, however it went. */
  @Column('uuid', { nullable: true })
  latestRunId!: string | null;

  /** Rises with each backup, import and restore that could change a compare's result. */
  @Column('int', { default: 0 })
  evidenceRevision!: number;

  // The rest describes the last compare that gave a result.

  @Column('uuid', { nullable: true })
  comparedRunId!: string | null;

  /** Null for a live read, and once retention has removed the set. */
  @Column('uuid', { nullable: true })
  comparedBackupSetId!: string | null;

  @Column('int', { nullable: true })
  comparedEvidenceRevision!: number | null;

  @Column('timestamptz', { nullable: true })
  comparedAt!: Date | null;

  @Column('timestamptz', { nullable: true })
  evidenceAsOf!: Date | null;

  @Column('int', { nullable: true })
  comparedRevision!: number | null;

  @Column('int', { nullable: true })
  subjectCount!: number | null;

  @Column('int', { nullable: true })
  matchingCount!: number | null;

  /** Of the baseline's policies, those that are different or missing. */
  @Column('int', { nullable: true }) driftCount!: number | null;

  @Column('int', { nullable: true })
  gapCount!: number | null;

  @Column('json', { nullable: true, select: false })
  matches?: RememberedMatch[] | null;
}
