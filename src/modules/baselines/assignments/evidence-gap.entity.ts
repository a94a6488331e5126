import { Field, ObjectType } from 'type-graphql';
import { Column, Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';
import { BelongsToTenant } from '../../core';
import type { ReasonCode } from '../../reasons';
import { BaselineAssignment } from './assignment.entity';

@Entity('baseline_evidence_gaps')
@BelongsToTenant()
@ForeignKey(() => BaselineAssignment, ['assignmentId'], ['id'], { onDelete: 'CASCADE' })
@Index('baseline_evidence_gaps_by_assignment', ['assignmentId'])
@ObjectType({
  description: 'Something that a compare could not judge. It may or may not be drift.',
})
export class BaselineEvidenceGap {
  @PrimaryColumn('uuid')
  id!: string;

  @Column('uuid')
  workspaceId!: string;

  @Column('uuid')
  tenantId!: string;

  @Column('uuid')
  assignmentId!: string;

  @Column('text')
  reasonCode!: ReasonCode;

  @Column('text')
  @Field(() => String, { description: 'The policy, type or file concerned.' })
  subjectName!: string;

  @Column('text', { nullable: true })
  @Field(() => String, { nullable: true, description: 'Its catalog type, if that is known.' })
  policyType!: string | null;

  @Column('text')
  @Field(() => String, { description: 'What exactly is not known.' })
  detail!: string;
}
