import { Field, ObjectType } from 'type-graphql';
import { Column, Entity, ForeignKey, Index, PrimaryColumn, Unique } from 'typeorm';
import { BelongsToTenant, DateTime } from '../../core';

/** Replaced as a whole when the tenant gets another baseline, so no result outlives its standard. */
@Entity('baseline_assignments')
@BelongsToTenant()
@ForeignKey('BaselineProfile', ['workspaceId', 'profileId'], ['workspaceId', 'id'])
@ForeignKey('OperationRun', ['latestRunId'], ['id'], { onDelete: 'SET NULL' })
@Unique('baseline_assignments_one_per_tenant', ['tenantId'])
@Index('baseline_assignments_by_profile', ['profileId'])
@Index('baseline_assignments_by_run', ['latestRunId'])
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

  // The rest describes the last compare that gave a result.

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

  @Column('int', { nullable: true })
  gapCount!: number | null;
}
