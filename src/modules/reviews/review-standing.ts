import { Ctx, Field, FieldResolver, ObjectType, Resolver, Root } from 'type-graphql';

import { DateTime, defineLoader, oneEach, type Context, type TenantOwned } from '../core';
import { Tenant, tenants } from '../tenants';
import type { EvidenceSnapshot } from './evidence/evidence-snapshot.entity';
import { TenantReviewStatus } from './review/tenant-review.entity';
import { evidenceTruth } from './truth/evidence-truth';
import { reviewTruth, type ReviewFacts } from './truth/review-truth';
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

interface Latest {
  tenantId: string;
  evidence: (TenantOwned & Pick<EvidenceSnapshot, 'frozenDimensions'>) | null;
  evidenceTakenAt: Date | null;
  review: ReviewFacts | null;
  lastPublishedAt: Date | null;
}

function ofLatest(table: string, value: string, condition = 'true'): string {
  return `(SELECT ${value} FROM ${table} own WHERE own.tenant_id = tenant.id AND ${condition}
           ORDER BY own.created_at DESC, own.id DESC LIMIT 1)`;
}

const OWNER = `'workspaceId', workspace_id, 'tenantId', tenant_id`;

const LATEST = {
  evidence: ofLatest(
    'evidence_snapshots',
    `json_build_object(${OWNER}, 'frozenDimensions', frozen_dimensions)`,
  ),
  evidenceTakenAt: ofLatest('evidence_snapshots', 'created_at'),
  review: ofLatest(
    'tenant_reviews',
    `json_build_object(${OWNER}, 'status', status, 'frozenSections', frozen_sections)`,
    `status <> 'SUPERSEDED'`,
  ),
  lastPublishedAt: ofLatest('tenant_reviews', 'published_at', `status = 'PUBLISHED'`),
};

/** One statement for any number of tenants. It asks for no capability, so guests get it too. */
export const reviewStandingOf = defineLoader<TenantReviewStanding>(async (context, tenantIds) => {
  const query = tenants
    .visible(context)
    .select('tenant.id', 'tenantId')
    .andWhere('tenant.id = ANY(:tenantIds)', { tenantIds });
  for (const [name, sql] of Object.entries(LATEST)) query.addSelect(sql, name);
  const rows = await query.getRawMany<Latest>();
  return oneEach(tenantIds, rows, (row) => row.tenantId).map((row) => standingOf(row, context.now));
});

function standingOf(row: Latest | null, now: Date): TenantReviewStanding {
  return {
    evidenceTruth: row?.evidence ? evidenceTruth(row.evidence, now) : null,
    evidenceTakenAt: row?.evidenceTakenAt ?? null,
    reviewTruth: row?.review ? reviewTruth(row.review, now) : null,
    reviewStatus: row?.review?.status ?? null,
    lastPublishedAt: row?.lastPublishedAt ?? null,
  };
}

@Resolver(() => Tenant)
export class ReviewStandingResolver {
  @FieldResolver(() => TenantReviewStanding, {
    description: 'Where its evidence and reviews stand.',
  })
  reviewStanding(@Root() tenant: Tenant, @Ctx() context: Context): Promise<TenantReviewStanding> {
    return reviewStandingOf(context, tenant.id);
  }
}
