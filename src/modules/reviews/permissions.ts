import { can, canOn, canRead, Capability, open, openConnections, openTypes } from '../core';
import type { Permissions } from '../core';
import { tenants } from '../tenants';
import { EvidenceSnapshot } from './evidence/evidence-snapshot.entity';
import { evidenceSnapshots } from './evidence/evidence-snapshot.loader';
import { EvidenceDimension } from './evidence/evidence-snapshot.type';
import { ReviewPack } from './packs/review-pack.entity';
import { reviewPacks } from './packs/review-pack.loader';
import { TenantReviewStanding } from './review-standing';
import { TenantReview } from './review/tenant-review.entity';
import { tenantReviews } from './review/tenant-review.loader';
import { ReviewSection } from './review/tenant-review.type';
import { OperatorExplanationPattern } from './truth/truth.type';

const { PREPARE_REVIEWS, PUBLISH_REVIEWS, READ_REVIEWS } = Capability;

const reading = can(READ_REVIEWS);
const truthFields = { artifactTruth: open, operatorExplanation: open };
const artifactFields = { '*': open, tenant: open, operationRun: open, ...truthFields };

export const permissions: Permissions[] = [
  {
    Query: {
      evidenceSnapshot: canRead(evidenceSnapshots),
      tenantReview: canRead(tenantReviews),
      reviewPack: canRead(reviewPacks),
    },
    Mutation: {
      generateEvidenceSnapshot: canOn(tenants, 'tenantId', PREPARE_REVIEWS),
      composeTenantReview: canOn(evidenceSnapshots, 'evidenceSnapshotId', PREPARE_REVIEWS),
      updateTenantReview: canOn(tenantReviews, 'tenantReviewId', PREPARE_REVIEWS),
      deleteTenantReview: canOn(tenantReviews, 'tenantReviewId', PREPARE_REVIEWS),
      publishTenantReview: canOn(tenantReviews, 'tenantReviewId', PUBLISH_REVIEWS),
      generateReviewPack: canOn(tenantReviews, 'tenantReviewId', PREPARE_REVIEWS),
      downloadReviewPack: canOn(reviewPacks, 'reviewPackId', READ_REVIEWS),
    },
    Tenant: { evidenceSnapshots: reading, reviews: reading, reviewStanding: open },
    OperationRun: { evidenceSnapshot: reading, tenantReview: reading, reviewPack: reading },
    BaselineSnapshot: truthFields,
    EvidenceSnapshot: { ...artifactFields, dimensions: open, staleAt: open },
    TenantReview: { ...artifactFields, evidenceSnapshot: open, sections: open, packs: open },
    ReviewPack: { ...artifactFields, tenantReview: open },
    ArtifactTruthEnvelope: { '*': open, reason: open },
  },
  openTypes(EvidenceDimension, ReviewSection, OperatorExplanationPattern, TenantReviewStanding),
  openConnections(EvidenceSnapshot, TenantReview, ReviewPack),
];
