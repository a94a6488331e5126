import { Arg, Args, Ctx, FieldResolver, ID, Mutation, Query, Resolver, Root } from 'type-graphql';
import type { Connection } from '../../../platform/paging/page';
import { Input, type Context } from '../../core';
import { Tenant, tenants } from '../../tenants';
import { readPart } from '../evidence/evidence-part.type';
import { EvidenceSnapshot } from '../evidence/evidence-snapshot.entity';
import { evidenceSnapshots } from '../evidence/evidence-snapshot.loader';
import { composeTenantReview } from './compose-review';
import { deleteTenantReview } from './delete-review';
import { publishTenantReview } from './publish-review';
import { TenantReview } from './tenant-review.entity';
import { reviewsOfTenant, tenantReviews } from './tenant-review.loader';
import {
  ComposeTenantReviewInput,
  ComposeTenantReviewPayload,
  DeleteTenantReviewInput,
  DeleteTenantReviewPayload,
  PublishTenantReviewInput,
  PublishTenantReviewPayload,
  ReviewSection,
  TenantReviewConnection,
  TenantReviewListArgs,
  UpdateTenantReviewInput,
  UpdateTenantReviewPayload,
} from './tenant-review.type';
import { updateTenantReview } from './update-review';

@Resolver(() => TenantReview)
export class TenantReviewResolver {
  @Query(() => TenantReview, {
    nullable: true,
    description: 'A review, or null if out of scope. Needs `READ_REVIEWS`.',
  })
  tenantReview(
    @Arg('id', () => ID, { description: "The review's id." }) id: string,
    @Ctx() context: Context,
  ): Promise<TenantReview | null> {
    return tenantReviews.find(context, id);
  }

  @FieldResolver(() => EvidenceSnapshot, { description: 'The evidence that it rests on.' })
  evidenceSnapshot(
    @Root() review: TenantReview,
    @Ctx() context: Context,
  ): Promise<EvidenceSnapshot> {
    return evidenceSnapshots.loadExisting(context, review.evidenceSnapshotId);
  }

  @FieldResolver(() => [ReviewSection], { description: 'All six, in the order of its report.' })
  sections(@Root() review: TenantReview, @Ctx() context: Context): ReviewSection[] {
    return review.frozenSections.map((part) => ({
      ...readPart(context, review, part),
      note: review.notes[part.key] ?? null,
    }));
  }

  @Mutation(() => ComposeTenantReviewPayload, {
    description: 'Makes a draft review from an evidence snapshot. Needs `PREPARE_REVIEWS`.',
  })
  async composeTenantReview(
    @Input(() => ComposeTenantReviewInput) input: ComposeTenantReviewInput,
    @Ctx() context: Context,
  ): Promise<ComposeTenantReviewPayload> {
    return { operationRun: await composeTenantReview(context, input) };
  }

  @Mutation(() => UpdateTenantReviewPayload, {
    description: "Changes a draft's title and notes. Needs `PREPARE_REVIEWS`.",
  })
  async updateTenantReview(
    @Input(() => UpdateTenantReviewInput) input: UpdateTenantReviewInput,
    @Ctx() context: Context,
  ): Promise<UpdateTenantReviewPayload> {
    return { tenantReview: await updateTenantReview(context, input) };
  }

  @Mutation(() => PublishTenantReviewPayload, {
    description:
      'Makes a draft final, unless its evidence is missing or stale at this moment, or the ' +
      'tenant has worsened since and that is not acknowledged. Needs `PUBLISH_REVIEWS`.',
  })
  publishTenantReview(
    @Input(() => PublishTenantReviewInput) input: PublishTenantReviewInput,
    @Ctx() context: Context,
  ): Promise<PublishTenantReviewPayload> {
    return publishTenantReview(context, input);
  }

  @Mutation(() => DeleteTenantReviewPayload, {
    description: 'Deletes a draft and its packs. Needs `PREPARE_REVIEWS`.',
  })
  async deleteTenantReview(
    @Input(() => DeleteTenantReviewInput) input: DeleteTenantReviewInput,
    @Ctx() context: Context,
  ): Promise<DeleteTenantReviewPayload> {
    const { id, tenantId } = await deleteTenantReview(context, input);
    const tenant = await tenants.loadExisting(context, tenantId);
    return { tenant, deletedTenantReviewId: tenantReviews.globalId(id) };
  }
}

@Resolver(() => Tenant)
export class TenantReviewsResolver {
  @FieldResolver(() => TenantReviewConnection, {
    nullable: true,
    description: "The tenant's reviews, newest first. Needs `READ_REVIEWS`.",
  })
  reviews(
    @Root() tenant: Tenant,
    @Args() args: TenantReviewListArgs,
    @Ctx() context: Context,
  ): Connection<TenantReview> {
    return reviewsOfTenant(context, tenant.id, args);
  }
}
