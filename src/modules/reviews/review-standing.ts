import { Ctx, Field, FieldResolver, ObjectType, Resolver, Root } from 'type-graphql';
import { DateTime, defineLoader, oneEach, type Context } from '../core';
import { Tenant, tenants } from '../tenants';
import { EvidenceSnapshot } from './evidence/evidence-snapshot.entity';
import { TenantReview, TenantReviewStatus } from './review/tenant-review.entity';
import { evidenceTruth } from './truth/evidence-truth';
import { reviewTruth } from './truth/review-truth';
import { ArtifactTruthEnvelope } from './truth/truth.type';

@ObjectType({ description: "Where a tenant's evidence and reviews stand. Guests may read it." })
export class TenantReviewStanding {
  @Field(() => ArtifactTruthEnvelope, {
    nullable: true,
    description: 'Of the latest evidence snapshot. Null if there is none.',
  })
  evidenceTruth!: ArtifactTruthEnvelope | null;

  @Field(() => DateTime, {
    nullable: true,
    description: 'When the latest evidence snapshot was taken.',
  })
  evidenceTakenAt!: Date | null;

  @Field(() => ArtifactTruthEnvelope, {
    nullable: true,
    description: 'Of the latest review that is not superseded. Null if there is none.',
  })
  reviewTruth!: ArtifactTruthEnvelope | null;

  @Field(() => TenantReviewStatus, {
    nullable: true,
    description: 'The status of the latest review that is not superseded.',
  })
  reviewStatus!: TenantReviewStatus | null;

  @Field(() => DateTime, { nullable: true, description: 'When a review was last published.' })
  lastPublishedAt!: Date | null;
}

interface Latest extends Tenant {
  evidence: EvidenceSnapshot | null;
  review: TenantReview | null;
  published: Pick<TenantReview, 'publishedAt'> | null;
}

function isLatest(alias: string, table: string, condition = 'true'): string {
  return `${alias}.id = (SELECT own.id FROM ${table} own
                         WHERE own.tenant_id = tenant.id AND ${condition}
                         ORDER BY own.created_at DESC, own.id DESC LIMIT 1)`;
}

/** One statement for any number of tenants. It asks for no capability, so guests get it too. */
export const reviewStandingOf = defineLoader<TenantReviewStanding>(async (context, tenantIds) => {
  const isEvidence = isLatest('evidence', 'evidence_snapshots');
  const isReview = isLatest('review', 'tenant_reviews', `own.status <> 'SUPERSEDED'`);
  const isPublished = `published.tenantId = tenant.id AND published.status = 'PUBLISHED'`;
  const rows = await tenants
    .visible(context)
    .leftJoinAndMapOne('tenant.evidence', EvidenceSnapshot, 'evidence', isEvidence)
    .leftJoinAndMapOne('tenant.review', TenantReview, 'review', isReview)
    .leftJoinAndMapOne('tenant.published', TenantReview, 'published', isPublished)
    .select(['tenant.id', 'evidence', 'published.id', 'published.publishedAt'])
    .addSelect(['review.id', 'review.workspaceId', 'review.tenantId'])
    .addSelect(['review.status', 'review.frozenSections'])
    .andWhere('tenant.id = ANY(:tenantIds)', { tenantIds })
    .getMany();
  return oneEach(tenantIds, rows as Latest[], (row) => row.id).map((row) => ({
    evidenceTruth: row?.evidence ? evidenceTruth(row.evidence, context.now) : null,
    evidenceTakenAt: row?.evidence?.createdAt ?? null,
    reviewTruth: row?.review ? reviewTruth(row.review, context.now) : null,
    reviewStatus: row?.review?.status ?? null,
    lastPublishedAt: row?.published?.publishedAt ?? null,
  }));
});

@Resolver(() => Tenant)
export class ReviewStandingResolver {
  @FieldResolver(() => TenantReviewStanding, {
    description: 'Where its evidence and reviews stand.',
  })
  reviewStanding(@Root() tenant: Tenant, @Ctx() context: Context): Promise<TenantReviewStanding> {
    return reviewStandingOf(context, tenant.id);
  }
}
