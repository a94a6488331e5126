import { LessThan, MoreThan, type EntityManager } from 'typeorm';
import { takeTurn, updateRow } from '../../../platform/database/rows';
import { refusal, UserErrorCode } from '../../../platform/errors';
import { recordAudit } from '../../audit';
import type { Context } from '../../core';
import { evidenceSnapshots } from '../evidence/evidence-snapshot.loader';
import { readWorsenings } from '../evidence/read-worsenings';
import { reviewTruth } from '../truth/review-truth';
import { PublicationReadiness } from '../truth/truth-states';
import { TenantReview, TenantReviewStatus } from './tenant-review.entity';
import type { PublishTenantReviewInput, PublishTenantReviewPayload } from './tenant-review.type';
import { lockDraft, requireActiveReview } from './update-review';

const { DRAFT, PUBLISHED, SUPERSEDED } = TenantReviewStatus;

export async function publishTenantReview(
  context: Context,
  input: PublishTenantReviewInput,
): Promise<PublishTenantReviewPayload> {
  const { id, tenantId, evidenceSnapshotId } = await requireActiveReview(context, input);
  const snapshot = await evidenceSnapshots.loadExisting(context, evidenceSnapshotId);
  const worsenings = await readWorsenings(context, snapshot);
  return context.db.transaction(async (manager) => {
    await takeTurn(manager, `publish review of ${tenantId}`);
    const draft = await lockDraft(manager, id);
    const truth = reviewTruth(draft, context.now);
    if (truth.publicationReadiness !== PublicationReadiness.PUBLISHABLE) {
      const message = `The review is internal only. ${truth.primaryExplanation}`;
      throw refusal(UserErrorCode.INVALID_STATE, 'tenantReviewId', message);
    }
    await requireNoNewerPublished(manager, tenantId, draft.evidenceTakenAt, 'tenantReviewId');
    if (worsenings.length > 0 && !input.acknowledgedWorsening) {
      const message =
        `The tenant has worsened since the evidence was taken. ${worsenings.join(' ')} ` +
        'Take a new snapshot, or acknowledge that the review does not show this.';
      throw refusal(UserErrorCode.INVALID_STATE, 'acknowledgedWorsening', message);
    }

    const supersededReviews = await supersedeWith(manager, context, draft);
    const tenantReview = await updateRow(manager, draft, {
      status: PUBLISHED,
      publishedBy: context.actor.name,
      publishedAt: context.now,
    });
    const caveat = worsenings.length > 0 ? ', though the tenant had worsened since' : '';
    await recordAudit(manager, context, {
      action: 'tenant_review.published',
      subject: tenantReview,
      summary: `Review "${tenantReview.title}" published${caveat}.`,
    });
    return { tenantReview, supersededReviews };
  });
}

/** Older evidence may be kinder, so it never replaces newer. */
export async function requireNoNewerPublished(
  manager: EntityManager,
  tenantId: string,
  takenAt: Date,
  field: string,
): Promise<void> {
  const newer = { tenantId, status: PUBLISHED, evidenceTakenAt: MoreThan(takenAt) };
  if (!(await manager.existsBy(TenantReview, newer))) return;
  const message = 'The published review rests on newer evidence. Use that, or take a new snapshot.';
  throw refusal(UserErrorCode.INVALID_STATE, field, message);
}

async function supersedeWith(
  manager: EntityManager,
  context: Context,
  { tenantId, evidenceTakenAt }: TenantReview,
): Promise<TenantReview[]> {
  const earlier = await manager.find(TenantReview, {
    where: [
      { tenantId, status: PUBLISHED },
      { tenantId, status: DRAFT, evidenceTakenAt: LessThan(evidenceTakenAt) },
    ],
    order: { createdAt: 'DESC', id: 'DESC' },
  });
  const superseded: TenantReview[] = [];
  for (const review of earlier) {
    const changes = { status: SUPERSEDED, supersededAt: context.now };
    superseded.push(await updateRow(manager, review, changes));
    await recordAudit(manager, context, {
      action: 'tenant_review.superseded',
      subject: review,
      summary: `Review "${review.title}" superseded.`,
    });
  }
  return superseded;
}
