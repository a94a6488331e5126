import { Directive, Field, ObjectType } from 'type-graphql';
import { Column, Entity, ForeignKey, Index, Unique } from 'typeorm';
import { BelongsToTenant, DateTime, defineEnum, Node, RefersWithinTenant } from '../../core';
import { TenantArtifact } from '../artifact.entity';
import type { EvidencePart } from '../evidence/evidence-part';

export enum TenantReviewStatus {
  DRAFT = 'DRAFT',
  PUBLISHED = 'PUBLISHED',
  SUPERSEDED = 'SUPERSEDED',
}

defineEnum(TenantReviewStatus, 'TenantReviewStatus', "A review's lifecycle. See `artifactTruth`.", {
  DRAFT: 'Its title and notes can still change.',
  PUBLISHED: 'Final. A tenant has at most one.',
  SUPERSEDED: 'Another review was published in its place.',
});

export enum ReviewSectionKey {
  BACKUPS = 'BACKUPS',
  DRIFT = 'DRIFT',
  ACCEPTED_RISKS = 'ACCEPTED_RISKS',
  RECOVERY = 'RECOVERY',
  COVERAGE = 'COVERAGE',
  OPERATIONS = 'OPERATIONS',
}

defineEnum(ReviewSectionKey, 'ReviewSectionKey', 'One section of a review.', {
  BACKUPS: 'Backup health and history.',
  DRIFT: 'The comparison with the baseline, and its open findings.',
  ACCEPTED_RISKS: 'Drift that is covered by an exception, or was.',
  RECOVERY: 'What restores have shown.',
  COVERAGE: 'Which policy types were seen.',
  OPERATIONS: 'How recent runs ended.',
});

@Entity('tenant_reviews')
@BelongsToTenant()
@RefersWithinTenant('evidenceSnapshotId', 'EvidenceSnapshot')
@ForeignKey('OperationRun', ['operationRunId'], ['id'], { onDelete: 'SET NULL' })
@Unique('tenant_reviews_in_tenant', ['tenantId', 'id'])
@Index('tenant_reviews_by_tenant', ['tenantId', 'createdAt', 'id'])
@Index('tenant_reviews_by_run', ['operationRunId'])
@Index('tenant_reviews_one_published', ['tenantId'], {
  unique: true,
  where: `status = 'PUBLISHED'`,
})
@Directive('@key(fields: "id")')
@ObjectType({
  implements: Node,
  description:
    "An account of a tenant for its owner: one evidence snapshot and an operator's notes.",
})
export class TenantReview extends TenantArtifact implements Node {
  @Column('uuid')
  evidenceSnapshotId!: string;

  @Column('timestamptz')
  @Field(() => DateTime, { description: 'When its evidence was frozen.' })
  evidenceTakenAt!: Date;

  @Column('text')
  @Field(() => TenantReviewStatus, { description: 'Where it stands.' })
  status!: TenantReviewStatus;

  @Column('text')
  @Field(() => String, { description: 'The title on its report.' })
  title!: string;

  @Column('text', { nullable: true })
  @Field(() => String, { nullable: true, description: "The operator's opening words, as text." })
  summary!: string | null;

  @Column('json')
  frozenSections!: EvidencePart<ReviewSectionKey>[];

  @Column('json')
  notes!: Partial<Record<ReviewSectionKey, string | null>>;

  @Column('text', { nullable: true })
  @Field(() => String, { nullable: true, description: 'Who published it.' })
  publishedBy!: string | null;

  @Column('timestamptz', { nullable: true })
  @Field(() => DateTime, { nullable: true, description: 'When it was published.' })
  publishedAt!: Date | null;

  @Column('timestamptz', { nullable: true })
  @Field(() => DateTime, { nullable: true, description: 'When another took its place.' })
  supersededAt!: Date | null;
}
