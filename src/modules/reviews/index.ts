import { BaselineSnapshot } from '../baselines';
import type { FeatureModule } from '../core';
import { artifactFieldsOf } from './artifact.resolver';
import { EvidenceSnapshot } from './evidence/evidence-snapshot.entity';
import { evidenceSnapshots } from './evidence/evidence-snapshot.loader';
import {
  EvidenceSnapshotResolver,
  TenantEvidenceResolver,
} from './evidence/evidence-snapshot.resolver';
import { evidenceRun } from './evidence/generate-evidence';
import { emptyExpiredPacks, packDownload } from './packs/download-pack';
import { packRun } from './packs/generate-pack';
import { ReviewPack } from './packs/review-pack.entity';
import { reviewPacks } from './packs/review-pack.loader';
import { ReviewPackResolver, ReviewPacksResolver } from './packs/review-pack.resolver';
import { permissions } from './permissions';
import { ReviewStandingResolver } from './review-standing';
import { reviewRun } from './review/compose-review';
import { TenantReview } from './review/tenant-review.entity';
import { tenantReviews } from './review/tenant-review.loader';
import { TenantReviewResolver, TenantReviewsResolver } from './review/tenant-review.resolver';
import { RunArtifactsResolver } from './run-artifacts.resolver';
import { evidenceTruth } from './truth/evidence-truth';
import { reviewTruth } from './truth/review-truth';
import { baselineTruthOf, captureRunOf, packTruthOf } from './truth/truth.loader';
import { ArtifactTruthResolver, truthFieldsOf } from './truth/truth.resolver';

export type { ArtifactRunOutput } from './artifact-run';
export { EvidenceState, type EvidenceGap } from './evidence/evidence-part';
export { generateEvidenceSnapshot } from './evidence/generate-evidence';
export { generateReviewPack } from './packs/generate-pack';
export { reviewStandingOf, TenantReviewStanding } from './review-standing';
export { composeTenantReview } from './review/compose-review';
export { publishTenantReview } from './review/publish-review';
export { ReviewSectionKey, TenantReviewStatus } from './review/tenant-review.entity';
export { updateTenantReview } from './review/update-review';
export { baselineTruth } from './truth/baseline-truth';
export * from './truth/explain-truth';
export * from './truth/truth-states';
export { artifactOfRun, type RunArtifact } from './truth/truth.loader';
export * from './truth/truth.type';
export { EvidenceSnapshot, evidenceSnapshots, evidenceTruth };
export { ReviewPack, reviewTruth, TenantReview, tenantReviews };

export const reviewsModule: FeatureModule = {
  nodes: [evidenceSnapshots, tenantReviews, reviewPacks],
  resolvers: [
    EvidenceSnapshotResolver,
    TenantEvidenceResolver,
    TenantReviewResolver,
    TenantReviewsResolver,
    ReviewPackResolver,
    ReviewPacksResolver,
    ReviewStandingResolver,
    RunArtifactsResolver,
    ArtifactTruthResolver,
    ...artifactFieldsOf(EvidenceSnapshot, ({ now }, snapshot) => evidenceTruth(snapshot, now)),
    ...artifactFieldsOf(TenantReview, ({ now }, review) => reviewTruth(review, now)),
    ...artifactFieldsOf(ReviewPack, packTruthOf),
    truthFieldsOf(BaselineSnapshot, baselineTruthOf, (context, { id }) =>
      captureRunOf(context, id),
    ),
  ],
  jobs: [evidenceRun.job, reviewRun.job, packRun.job, emptyExpiredPacks],
  routes: [packDownload.route],
  permissions,
};
