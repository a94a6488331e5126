import { recordAudit } from '../../audit';
import type { Context } from '../../core';
import { OperationRunType, settleRuns } from '../../operations';
import { ReviewPack } from '../packs/review-pack.entity';
import { TenantReview } from './tenant-review.entity';
import { tenantReviews } from './tenant-review.loader';
import { TenantReviewTarget } from './tenant-review.type';
import { lockDraft } from './update-review';

/** Deletes a draft with its packs. The evidence snapshot stays. */
export async function deleteTenantReview(
  context: Context,
  { tenantReviewId }: TenantReviewTarget,
): Promise<TenantReview> {
  const { id } = await tenantReviews.require(context, tenantReviewId, 'tenantReviewId');
  return context.db.transaction(async (manager) => {
    const draft = await lockDraft(manager, id, 'Only a draft can be deleted.');
    await manager.delete(ReviewPack, { tenantReviewId: id });
    await manager.delete(TenantReview, id);
    await settleRuns(manager, draft, [OperationRunType.REVIEW_PACK], { input: { reviewId: id } });
    await recordAudit(manager, context, {
      action: 'tenant_review.deleted',
      subject: draft,
      summary: `Draft review "${draft.title}" deleted.`,
    });
    return draft;
  });
}
