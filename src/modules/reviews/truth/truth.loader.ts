import { readableJson } from '../../../platform/database/rows';
import { baselineProfiles, baselineSnapshots } from '../../baselines';
import type { BaselineSnapshot, CaptureOutput } from '../../baselines';
import { defineLoader, oneEach, type Context } from '../../core';
import { operationRuns, OperationRunType, type OperationRun } from '../../operations';
import { PolicyVersion } from '../../policies';
import type { ArtifactRunOutput } from '../artifact-run';
import type { EvidenceSnapshot } from '../evidence/evidence-snapshot.entity';
import { evidenceSnapshots } from '../evidence/evidence-snapshot.loader';
import type { ReviewPack } from '../packs/review-pack.entity';
import { reviewOfPack, reviewPacks } from '../packs/review-pack.loader';
import type { TenantReview } from '../review/tenant-review.entity';
import { tenantReviews } from '../review/tenant-review.loader';
import { absentTruth } from './absent-truth';
import { baselineTruth } from './baseline-truth';
import { evidenceTruth } from './evidence-truth';
import { packTruth, reviewTruth } from './review-truth';
import { ArtifactFamily } from './truth-states';
import type { ArtifactTruthEnvelope } from './truth.type';

export interface RunArtifact {
  /** Null if the run made none. Whoever shows it must check the viewer's capability. */
  record: BaselineSnapshot | EvidenceSnapshot | TenantReview | ReviewPack | null;
  /** Fit for anyone who sees the run. */
  truth: ArtifactTruthEnvelope;
}

const FAMILIES: Partial<Record<OperationRunType, ArtifactFamily>> = {
  BASELINE_CAPTURE: ArtifactFamily.BASELINE_SNAPSHOT,
  EVIDENCE_SNAPSHOT: ArtifactFamily.EVIDENCE_SNAPSHOT,
  TENANT_REVIEW: ArtifactFamily.TENANT_REVIEW,
  REVIEW_PACK: ArtifactFamily.REVIEW_PACK,
};

/** Null for a type of run that makes no artifact, such as a compare. Batched. */
export async function artifactOfRun(
  context: Context,
  run: OperationRun,
): Promise<RunArtifact | null> {
  const family = FAMILIES[run.type];
  if (!family) return null;
  const id =
    family === ArtifactFamily.BASELINE_SNAPSHOT
      ? (run.output as CaptureOutput | null)?.snapshotId
      : (run.output as ArtifactRunOutput | null)?.artifactId;
  const artifact = id ? await FINDERS[family](context, id) : null;
  return artifact ?? { record: null, truth: absentTruth(family, run) };
}

type Finder = (context: Context, id: string) => Promise<RunArtifact | null>;

const FINDERS: Record<ArtifactFamily, Finder> = {
  async BASELINE_SNAPSHOT(context, id) {
    const record = await baselineSnapshots.peek(context, id);
    return record && { record, truth: await baselineTruthOf(context, record) };
  },
  async EVIDENCE_SNAPSHOT(context, id) {
    const record = await evidenceSnapshots.peek(context, id);
    return record && { record, truth: evidenceTruth(record, context.now) };
  },
  async TENANT_REVIEW(context, id) {
    const record = await tenantReviews.peek(context, id);
    return record && { record, truth: reviewTruth(record, context.now) };
  },
  async REVIEW_PACK(context, id) {
    const record = await reviewPacks.peek(context, id);
    return record && { record, truth: await packTruthOf(context, record) };
  },
};

export async function packTruthOf(
  context: Context,
  pack: ReviewPack,
): Promise<ArtifactTruthEnvelope> {
  return packTruth(pack, await reviewOfPack(context, pack), context.now);
}

export async function baselineTruthOf(
  context: Context,
  snapshot: BaselineSnapshot,
): Promise<ArtifactTruthEnvelope> {
  const [profile, incompleteItemCount] = await Promise.all([
    baselineProfiles.peek(context, snapshot.profileId),
    incompleteItemCountOf(context, snapshot.id),
  ]);
  const isActive = profile?.activeSnapshotId === snapshot.id;
  return baselineTruth({ snapshot, isActive, incompleteItemCount });
}

const incompleteItemCountOf = defineLoader(async (context, ids) => {
  const rows = await baselineSnapshots
    .visible(context)
    .innerJoin('BaselineItem', 'item', 'item.snapshotId = baselineSnapshot.id')
    .innerJoin(PolicyVersion, 'version', 'version.id = item.policyVersionId')
    .select('baselineSnapshot.id', 'id')
    .addSelect('count(*)::int', 'count')
    .andWhere('baselineSnapshot.id = ANY(:ids)', { ids })
    .andWhere(`${readableJson('version.evidence')} ->> 'source' = 'metadata_only'`)
    .groupBy('baselineSnapshot.id')
    .getRawMany<{ id: string; count: number }>();
  return oneEach(ids, rows, (row) => row.id).map((row) => row?.count ?? 0);
});

/** Null where the source tenant, and so its run, is outside the viewer's scope. */
export const captureRunOf = defineLoader(async (context, snapshotIds) => {
  const runs = await operationRuns
    .visible(context)
    .andWhere({ type: OperationRunType.BASELINE_CAPTURE })
    .andWhere(`${readableJson('operationRun.output')} ->> 'snapshotId' = ANY(:snapshotIds)`, {
      snapshotIds,
    })
    .getMany();
  return oneEach(snapshotIds, runs, (run) => (run.output as CaptureOutput).snapshotId ?? '');
});
