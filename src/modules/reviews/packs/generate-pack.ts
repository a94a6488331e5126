import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { zipStream } from '../../../formats';
import { DAY, shift } from '../../../platform/clock';
import { insertRow } from '../../../platform/database/rows';
import { workspaces } from '../../access';
import { recordAudit } from '../../audit';
import type { Context } from '../../core';
import { defineRunKind, OperationRunOutcome, OperationRunType } from '../../operations';
import type { Completion, Execution, OperationRun, RunResult } from '../../operations';
import { artifactColumns, artifactResult, startArtifactRun } from '../artifact-run';
import { EvidenceSnapshot } from '../evidence/evidence-snapshot.entity';
import { tenantReviews } from '../review/tenant-review.loader';
import { lockReview, requireActiveReview } from '../review/update-review';
import { packTruth } from '../truth/review-truth';
import { packContents } from './pack-contents';
import { packFileName, packFiles, sha256Of } from './pack-files';
import { ReviewPack } from './review-pack.entity';
import type { GenerateReviewPackInput } from './review-pack.type';

const PACK_LIFETIME = 30 * DAY;

interface PackInput {
  reviewId: string;
}

const REVIEW_DELETED: RunResult = {
  outcome: OperationRunOutcome.SKIPPED,
  reasonCode: 'review_deleted',
};

export const packRun = defineRunKind<PackInput>(OperationRunType.REVIEW_PACK, render);

export async function generateReviewPack(
  context: Context,
  input: GenerateReviewPackInput,
): Promise<OperationRun> {
  const review = await requireActiveReview(context, input);
  return startArtifactRun(context, packRun, review, { reviewId: review.id });
}

async function render(execution: Execution<PackInput>): Promise<RunResult | Completion> {
  const { context, input } = execution;
  const { now } = context;
  const review = await tenantReviews.load(context, input.reviewId);
  if (!review) return REVIEW_DELETED;
  const { tables } = await context.db.manager.findOneOrFail(EvidenceSnapshot, {
    where: { id: review.evidenceSnapshotId },
    select: { id: true, tables: true },
  });
  if (!tables) throw new Error(`The evidence of review ${review.id} has no tables.`);
  const tenant = await execution.tenant();
  const provider = await workspaces.loadExisting(context, review.workspaceId);
  const names = { tenantName: tenant.name, providerName: provider.name };
  const contents = packContents(names, review, tables, now);
  const content = await buffer(zipStream(Readable.from(packFiles(contents)), now));

  return async (manager) => {
    if (!(await lockReview(manager, review.id))) return REVIEW_DELETED;
    const pack = await insertRow(manager, ReviewPack, {
      ...artifactColumns(execution, review),
      tenantReviewId: review.id,
      marking: contents.marking,
      fileName: packFileName(contents),
      byteCount: content.length,
      sha256: sha256Of(content),
      content,
      expiresAt: shift(now, PACK_LIFETIME),
    });
    await recordAudit(manager, context, {
      action: 'review_pack.created',
      subject: pack,
      summary: `Pack of the review "${review.title}" generated.`,
    });
    return artifactResult(pack, review.frozenSections, packTruth(pack, review, now));
  };
}
