import type { Context } from '../../modules/core';
import { operationRuns, type OperationRun } from '../../modules/operations';
import {
  artifactOfRun,
  composeTenantReview,
  evidenceSnapshots,
  generateEvidenceSnapshot,
  generateReviewPack,
  publishTenantReview,
  ReviewSectionKey,
  tenantReviews,
  updateTenantReview,
} from '../../modules/reviews';
import type { Scene, Stage } from '../stage';

/** Contoso's review is published and has a pack. Fabrikam's is internal only. */
export const reviewScenes: Scene[] = [
  { hoursAgo: 0.8, play: publishContoso },
  { hoursAgo: 0.7, play: (stage) => draftReview(stage, 'Fabrikam') },
];

async function publishContoso(stage: Stage): Promise<void> {
  const tenantReviewId = await draftReview(stage, 'Contoso');
  await stage.act((context) =>
    updateTenantReview(context, {
      tenantReviewId,
      summary:
        'Your Intune configuration is backed up and matches the agreed standard. ' +
        'One policy was restored from a backup in this period.',
      notes: [
        {
          section: ReviewSectionKey.RECOVERY,
          text: 'That restore covered one policy. We propose a wider test before the next review.',
        },
      ],
    }),
  );
  await stage.act((context) => publishTenantReview(context, { tenantReviewId }));
  await stage.act((context) => generateReviewPack(context, { tenantReviewId }));
}

/** Returns the review's global id. */
export async function draftReview(stage: Stage, name: string): Promise<string> {
  const evidenceSnapshotId = evidenceSnapshots.globalId(
    await produce(stage, (context) => generateEvidenceSnapshot(context, stage.tenant(name))),
  );
  return tenantReviews.globalId(
    await produce(stage, (context) => composeTenantReview(context, { evidenceSnapshotId })),
  );
}

/** Lets a run end, and returns the database id of what it made. */
async function produce(
  stage: Stage,
  start: (context: Context) => Promise<OperationRun>,
): Promise<string> {
  const { id, type } = await stage.act(start);
  const artifact = await stage.act(async (context) =>
    artifactOfRun(context, await operationRuns.loadExisting(context, id)),
  );
  if (!artifact?.record) throw new Error(`The demo's ${type} run made nothing.`);
  return artifact.record.id;
}
