import type { EntityManager } from 'typeorm';
import { z } from 'zod';
import { updateRow } from '../../../platform/database/rows';
import { refusal, UserErrorCode } from '../../../platform/errors';
import { nameSchema, parseInput } from '../../../platform/validation';
import { recordAudit } from '../../audit';
import type { Context } from '../../core';
import { requireActiveOwner } from '../artifact-run';
import { ReviewSectionKey, TenantReview, TenantReviewStatus } from './tenant-review.entity';
import { tenantReviews } from './tenant-review.loader';
import { MAX_NOTE_LENGTH } from './tenant-review.type';
import type { TenantReviewTarget, UpdateTenantReviewInput } from './tenant-review.type';

const noteSchema = z
  .string()
  .trim()
  .max(MAX_NOTE_LENGTH, `must be at most ${MAX_NOTE_LENGTH} characters`)
  .transform((text) => text || null)
  .nullish();

const changesSchema = z.object({
  title: nameSchema.optional(),
  summary: noteSchema,
  notes: z.array(z.object({ section: z.enum(ReviewSectionKey), text: noteSchema })).nullish(),
});

export async function updateTenantReview(
  context: Context,
  input: UpdateTenantReviewInput,
): Promise<TenantReview> {
  const { id } = await requireActiveReview(context, input);
  const { title, summary, notes: changedNotes } = parseInput(changesSchema, input);
  return context.db.transaction(async (manager) => {
    const draft = await lockDraft(manager, id);
    const notes = { ...draft.notes };
    for (const { section, text } of changedNotes ?? []) {
      if (text !== undefined) notes[section] = text;
    }
    const review = await updateRow(manager, draft, { title, summary, notes });
    await recordAudit(manager, context, {
      action: 'tenant_review.updated',
      subject: review,
      summary: `Review "${review.title}" edited.`,
    });
    return review;
  });
}

export async function requireActiveReview(
  context: Context,
  { tenantReviewId }: TenantReviewTarget,
): Promise<TenantReview> {
  const review = await tenantReviews.require(context, tenantReviewId, 'tenantReviewId');
  await requireActiveOwner(context, review, 'tenantReviewId');
  return review;
}

/** Null if the review has been deleted. */
export function lockReview(manager: EntityManager, id: string): Promise<TenantReview | null> {
  return manager.findOne(TenantReview, { where: { id }, lock: { mode: 'for_no_key_update' } });
}

export async function lockDraft(
  manager: EntityManager,
  id: string,
  advice = 'Compose a new one instead.',
): Promise<TenantReview> {
  const review = await lockReview(manager, id);
  if (!review)
    throw refusal(UserErrorCode.NOT_FOUND, 'tenantReviewId', 'The review was just deleted.');
  if (review.status === TenantReviewStatus.DRAFT) return review;
  const message = `The review is already ${review.status.toLowerCase()}. ${advice}`;
  throw refusal(UserErrorCode.INVALID_STATE, 'tenantReviewId', message);
}
