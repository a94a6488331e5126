import { Capability, defineList, latestFirst, NodeKind, whereOneOf } from '../../core';
import { TenantReview } from './tenant-review.entity';
import type { TenantReviewListArgs } from './tenant-review.type';

export const tenantReviews = new NodeKind({
  entity: TenantReview,
  capability: Capability.READ_REVIEWS,
});

export const reviewsOfTenant = defineList<TenantReview, TenantReviewListArgs>({
  parentColumn: 'tenantReview.tenantId',
  order: () => latestFirst('tenantReview.createdAt'),
  query(context, { filter }) {
    const query = tenantReviews.visible(context);
    whereOneOf(query, 'tenantReview.status', filter?.statuses);
    return query;
  },
});
