import { ArgsType, Field, ID, InputType, ObjectType } from 'type-graphql';
import { connectionOf, PageArgs, Payload } from '../../core';
import { RunPayload } from '../../operations';
import { TenantPayload } from '../../tenants';
import { EvidenceReading } from '../evidence/evidence-part.type';
import { ReviewSectionKey, TenantReview, TenantReviewStatus } from './tenant-review.entity';

export const MAX_NOTE_LENGTH = 5000;

export const TenantReviewConnection = connectionOf(TenantReview);

@ObjectType({ description: 'One section of a review, as it reads now.' })
export class ReviewSection extends EvidenceReading {
  @Field(() => ReviewSectionKey, { description: 'Which part this is. Stable, unlike `title`.' })
  key!: ReviewSectionKey;

  @Field(() => String, { nullable: true, description: "The operator's note, as text." })
  note!: string | null;
}

@InputType({ description: 'Narrows a list of reviews.' })
export class TenantReviewFilter {
  @Field(() => [TenantReviewStatus], { nullable: true, description: 'Any of these statuses.' })
  statuses?: TenantReviewStatus[] | null;
}

@ArgsType()
export class TenantReviewListArgs extends PageArgs {
  @Field(() => TenantReviewFilter, { nullable: true, description: 'Which reviews to list.' })
  filter?: TenantReviewFilter | null;
}

@InputType()
export abstract class TenantReviewTarget {
  @Field(() => ID, { description: 'The review.' })
  tenantReviewId!: string;
}

@ObjectType()
abstract class TenantReviewPayload extends Payload {
  @Field(() => TenantReview, { nullable: true, description: 'The review as it is now.' })
  tenantReview!: TenantReview;
}

@InputType({ description: 'Input of `composeTenantReview`.' })
export class ComposeTenantReviewInput {
  @Field(() => ID, { description: 'The evidence. Not older than that of the published review.' })
  evidenceSnapshotId!: string;
}

@ObjectType({ description: 'Result of `composeTenantReview`.' })
export class ComposeTenantReviewPayload extends RunPayload {}

@InputType({ description: "An operator's note on one section." })
export class ReviewNoteInput {
  @Field(() => ReviewSectionKey, { description: 'The section.' })
  section!: ReviewSectionKey;

  @Field(() => String, {
    nullable: true,
    description: `At most ${MAX_NOTE_LENGTH} characters, which the customer will read. Null clears it.`,
  })
  text?: string | null;
}

@InputType({ description: 'Input of `updateTenantReview`. What is omitted is kept.' })
export class UpdateTenantReviewInput extends TenantReviewTarget {
  @Field(() => String, { nullable: true, description: 'The title on its report.' })
  title?: string | null;

  @Field(() => String, {
    nullable: true,
    description: `Opening words, of at most ${MAX_NOTE_LENGTH} characters. Null clears them.`,
  })
  summary?: string | null;

  @Field(() => [ReviewNoteInput], { nullable: true, description: 'The notes to change.' })
  notes?: ReviewNoteInput[] | null;
}

@ObjectType({ description: 'Result of `updateTenantReview`.' })
export class UpdateTenantReviewPayload extends TenantReviewPayload {}

@InputType({ description: 'Input of `publishTenantReview`.' })
export class PublishTenantReviewInput extends TenantReviewTarget {
  @Field(() => Boolean, {
    nullable: true,
    description:
      'That the person knows that the tenant has worsened since the evidence was taken. ' +
      'Omit it at first: if it is needed, a user error on this field says what has worsened.',
  })
  acknowledgedWorsening?: boolean | null;
}

@ObjectType({ description: 'Result of `publishTenantReview`.' })
export class PublishTenantReviewPayload extends TenantReviewPayload {
  @Field(() => [TenantReview], {
    nullable: true,
    description: 'The review that was published before, and any drafts on older evidence.',
  })
  supersededReviews!: TenantReview[];
}

@InputType({ description: 'Input of `deleteTenantReview`.' })
export class DeleteTenantReviewInput extends TenantReviewTarget {}

@ObjectType({ description: 'Result of `deleteTenantReview`.' })
export class DeleteTenantReviewPayload extends TenantPayload {
  @Field(() => ID, { nullable: true, description: 'The id of the draft that is gone.' })
  deletedTenantReviewId!: string;
}
