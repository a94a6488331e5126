import { Arg, Args, Ctx, FieldResolver, ID, Mutation, Query, Resolver, Root } from 'type-graphql';
import type { Connection } from '../../../platform/paging/page';
import { Input, PageArgs, type Context } from '../../core';
import { TenantReview } from '../review/tenant-review.entity';
import { linkToPack } from './download-pack';
import { generateReviewPack } from './generate-pack';
import { ReviewPack } from './review-pack.entity';
import { packsOfReview, reviewOfPack, reviewPacks } from './review-pack.loader';
import {
  DownloadReviewPackInput,
  DownloadReviewPackPayload,
  GenerateReviewPackInput,
  GenerateReviewPackPayload,
  ReviewPackConnection,
} from './review-pack.type';

@Resolver(() => ReviewPack)
export class ReviewPackResolver {
  @Query(() => ReviewPack, {
    nullable: true,
    description: 'A review pack, or null if out of scope. Needs `READ_REVIEWS`.',
  })
  reviewPack(
    @Arg('id', () => ID, { description: "The pack's id." }) id: string,
    @Ctx() context: Context,
  ): Promise<ReviewPack | null> {
    return reviewPacks.find(context, id);
  }

  @FieldResolver(() => TenantReview, { description: 'The review that it was made from.' })
  tenantReview(@Root() pack: ReviewPack, @Ctx() context: Context): Promise<TenantReview> {
    return reviewOfPack(context, pack);
  }

  @Mutation(() => GenerateReviewPackPayload, {
    description:
      'Renders a review as a zip. Unless the review is published and current, the pack says so ' +
      'on its face. Needs `PREPARE_REVIEWS`.',
  })
  async generateReviewPack(
    @Input(() => GenerateReviewPackInput) input: GenerateReviewPackInput,
    @Ctx() context: Context,
  ): Promise<GenerateReviewPackPayload> {
    return { operationRun: await generateReviewPack(context, input) };
  }

  @Mutation(() => DownloadReviewPackPayload, {
    description: 'Gives a short-lived link to a pack. Needs `READ_REVIEWS`.',
  })
  async downloadReviewPack(
    @Input(() => DownloadReviewPackInput) input: DownloadReviewPackInput,
    @Ctx() context: Context,
  ): Promise<DownloadReviewPackPayload> {
    return { download: await linkToPack(context, input) };
  }
}

@Resolver(() => TenantReview)
export class ReviewPacksResolver {
  @FieldResolver(() => ReviewPackConnection, { description: 'Its packs, newest first.' })
  packs(
    @Root() review: TenantReview,
    @Args() args: PageArgs,
    @Ctx() context: Context,
  ): Connection<ReviewPack> {
    return packsOfReview(context, review.id, args);
  }
}
