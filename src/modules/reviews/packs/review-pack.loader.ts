import { Capability, defineList, latestFirst, NodeKind } from '../../core';
import type { Context, PageArgs } from '../../core';
import type { TenantReview } from '../review/tenant-review.entity';
import { tenantReviews } from '../review/tenant-review.loader';
import { ReviewPack } from './review-pack.entity';

export const reviewPacks = new NodeKind({
  entity: ReviewPack,
  capability: Capability.READ_REVIEWS,
});

export const packsOfReview = defineList<ReviewPack, PageArgs>({
  parentColumn: 'reviewPack.tenantReviewId',
  order: () => latestFirst('reviewPack.createdAt'),
  query: (context) => reviewPacks.visible(context),
});

/** Leaves the capability to the caller. */
export async function reviewOfPack(context: Context, pack: ReviewPack): Promise<TenantReview> {
  const review = await tenantReviews.peek(context, pack.tenantReviewId);
  if (!review) throw new Error(`The review of pack ${pack.id} is missing or out of scope.`);
  return review;
}
