import { Field, ObjectType } from 'type-graphql';
import { Column, Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';
import { BelongsToTenant, DateTime, defineEnum, Node, RefersWithinTenant } from '../../core';

export enum FindingExceptionStatus {
  PENDING = 'PENDING',
  APPROVED = 'APPROVED',
  REJECTED = 'REJECTED',
  REVOKED = 'REVOKED',
  SUPERSEDED = 'SUPERSEDED',
}

defineEnum(FindingExceptionStatus, 'FindingExceptionStatus', 'What was decided on an exception.', {
  PENDING: 'It waits for a decision and covers nothing yet.',
  APPROVED: 'It was approved. `validity` says whether it still holds.',
  REJECTED: 'It was turned down.',
  REVOKED: 'Its approval was taken back.',
  SUPERSEDED: 'It was renewed, or its finding drifted further, ended or was reopened.',
});

@Entity('finding_exceptions')
@BelongsToTenant()
@RefersWithinTenant('findingId', 'Finding')
@RefersWithinTenant('policyVersionId', 'PolicyVersion')
@ForeignKey('User', ['requesterId'], ['id'])
@Index('finding_exceptions_by_finding', ['findingId', 'requestedAt'])
@Index('finding_exceptions_by_workspace', ['workspaceId', 'requestedAt'])
@Index('finding_exceptions_by_version', ['policyVersionId'])
@Index('finding_exceptions_one_live', ['findingId', 'status'], {
  unique: true,
  where: `status IN ('PENDING', 'APPROVED')`,
})
@ObjectType({
  implements: Node,
  description: "A request to live with a finding's present drift until a date, and its decision.",
})
export class FindingException implements Node {
  @PrimaryColumn('uuid')
  id!: string;

  @Column('uuid')
  workspaceId!: string;

  @Column('uuid')
  tenantId!: string;

  @Column('uuid')
  findingId!: string;

  @Column('uuid', { nullable: true })
  policyVersionId!: string | null;

  @Column('text')
  @Field(() => FindingExceptionStatus, { description: 'What was decided.' })
  status!: FindingExceptionStatus;

  @Column('text')
  @Field(() => String, { description: 'Why the risk is acceptable.' })
  reason!: string;

  @Column('timestamptz')
  @Field(() => DateTime, { description: 'When it stops covering the finding.' })
  expiresAt!: Date;

  @Column('timestamptz', { nullable: true })
  @Field(() => DateTime, { nullable: true, description: 'When it should be looked at again.' })
  reviewDueAt!: Date | null;

  @Column('uuid', { nullable: true })
  requesterId!: string | null;

  @Column('text')
  @Field(() => String, { description: 'Who asked, as they were called at the time.' })
  requestedBy!: string;

  @Column('timestamptz')
  @Field(() => DateTime, { description: 'When it was asked for.' })
  requestedAt!: Date;

  @Column('text', { nullable: true })
  @Field(() => String, { nullable: true, description: 'Who approved or rejected it.' })
  decidedBy!: string | null;

  @Column('timestamptz', { nullable: true })
  @Field(() => DateTime, { nullable: true, description: 'When it was approved or rejected.' })
  decidedAt!: Date | null;

  @Column('text', { nullable: true })
  @Field(() => String, {
    nullable: true,
    description: 'What was said when it was approved or rejected.',
  })
  decisionNote!: string | null;
}
