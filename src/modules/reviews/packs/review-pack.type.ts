import { Field, ID, InputType, ObjectType } from 'type-graphql';
import { connectionOf, Payload } from '../../core';
import { DownloadLink } from '../../downloads';
import { RunPayload } from '../../operations';
import { TenantReviewTarget } from '../review/tenant-review.type';
import { ReviewPack } from './review-pack.entity';

export const ReviewPackConnection = connectionOf(ReviewPack);

@InputType({ description: 'Input of `generateReviewPack`.' })
export class GenerateReviewPackInput extends TenantReviewTarget {}

@ObjectType({ description: 'Result of `generateReviewPack`.' })
export class GenerateReviewPackPayload extends RunPayload {}

@InputType({ description: 'Input of `downloadReviewPack`.' })
export class DownloadReviewPackInput {
  @Field(() => ID, { description: 'The pack.' })
  reviewPackId!: string;
}

@ObjectType({ description: 'Result of `downloadReviewPack`.' })
export class DownloadReviewPackPayload extends Payload {
  @Field(() => DownloadLink, { nullable: true, description: 'Where to fetch the zip.' })
  download!: DownloadLink;
}
