import { Tone, type TenantOwned } from '../../core';
import { translationOf, type ReasonCode } from '../../reasons';
import { ReviewPackMarking, type ReviewPack } from '../packs/review-pack.entity';
import { TenantReviewStatus, type TenantReview } from '../review/tenant-review.entity';
import { truthOfParts } from './evidence-truth';
import {
  ArtifactActionability,
  ArtifactContentState,
  ArtifactExistence,
  ArtifactFamily,
  ArtifactFreshness,
  PublicationReadiness,
} from './truth-states';
import type { ArtifactTruthEnvelope } from './truth.type';

export type ReviewFacts = TenantOwned & Pick<TenantReview, 'status' | 'frozenSections'>;
export type PackFacts = Pick<ReviewPack, 'marking' | 'expiresAt'>;

const { INTERNAL_ONLY, PUBLISHABLE, PUBLISHED, BLOCKED } = PublicationReadiness;
const { NONE, OPTIONAL, REQUIRED } = ArtifactActionability;

export function reviewTruth(review: ReviewFacts, now: Date): ArtifactTruthEnvelope {
  const basis = {
    ...truthOfParts(review, review.frozenSections, 'section', now),
    artifactFamily: ArtifactFamily.TENANT_REVIEW,
    routineStep: null,
  };
  if (review.status === TenantReviewStatus.SUPERSEDED) {
    return {
      ...basis,
      ...ledBy('review_superseded', basis.causeCodes),
      artifactExistence: ArtifactExistence.HISTORICAL_ONLY,
      freshnessState: ArtifactFreshness.STALE,
      publicationReadiness: BLOCKED,
      actionability: NONE,
      tone: Tone.WARNING,
      primaryLabel: 'Review is superseded',
    };
  }
  if (review.status === TenantReviewStatus.PUBLISHED) {
    return {
      ...basis,
      publicationReadiness: PUBLISHED,
      actionability: basis.actionability === NONE ? NONE : OPTIONAL,
      primaryLabel: `Review is published${caveatOf(basis)}`,
    };
  }
  if (basis.actionability === REQUIRED) {
    return {
      ...basis,
      publicationReadiness: INTERNAL_ONLY,
      primaryLabel: 'Review is internal only',
    };
  }
  return {
    ...basis,
    publicationReadiness: PUBLISHABLE,
    actionability: OPTIONAL,
    primaryLabel: `Review is ready to publish${caveatOf(basis)}`,
    routineStep: 'Add any notes, then have a manager publish the review',
  };
}

/** What a pack of the review would have to say on its face at this moment. */
export function markingOf(review: ReviewFacts, now: Date): ReviewPackMarking {
  const { publicationReadiness, freshnessState } = reviewTruth(review, now);
  if (publicationReadiness === BLOCKED) return ReviewPackMarking.SUPERSEDED;
  if (publicationReadiness === INTERNAL_ONLY) return ReviewPackMarking.INTERNAL_ONLY;
  if (publicationReadiness === PUBLISHABLE) return ReviewPackMarking.DRAFT;
  const isCurrent = freshnessState === ArtifactFreshness.CURRENT;
  return isCurrent ? ReviewPackMarking.PUBLISHED : ReviewPackMarking.OUT_OF_DATE;
}

export function packTruth(pack: PackFacts, review: ReviewFacts, now: Date): ArtifactTruthEnvelope {
  const basis = {
    ...reviewTruth(review, now),
    artifactFamily: ArtifactFamily.REVIEW_PACK,
    routineStep: null,
  };
  const withdrawal = withdrawalOf(pack, review, now);
  if (withdrawal) {
    return {
      ...basis,
      ...ledBy(withdrawal, basis.causeCodes),
      artifactExistence: ArtifactExistence.CREATED_BUT_NOT_USABLE,
      contentState: ArtifactContentState.EMPTY,
      freshnessState: ArtifactFreshness.STALE,
      publicationReadiness: BLOCKED,
      actionability: OPTIONAL,
      tone: Tone.WARNING,
      primaryLabel: 'Pack is no longer available',
    };
  }
  if (basis.publicationReadiness === BLOCKED) {
    return { ...basis, primaryLabel: 'Pack is of a superseded review' };
  }
  if (basis.publicationReadiness === INTERNAL_ONLY) {
    return { ...basis, primaryLabel: 'Pack is internal only' };
  }
  // Publishing the review later does not take the word "draft" off its pack.
  if (pack.marking === ReviewPackMarking.DRAFT) {
    return {
      ...basis,
      ...ledBy('review_not_published', basis.causeCodes),
      publicationReadiness: INTERNAL_ONLY,
      actionability: REQUIRED,
      tone: Tone.WARNING,
      primaryLabel: 'Pack is a draft',
    };
  }
  return { ...basis, primaryLabel: `Pack is ready for the customer${caveatOf(basis)}` };
}

/**
 * Why a pack is no longer handed out, if it is not. Its report states when the evidence goes stale,
 * but could not foresee being superseded.
 */
export function withdrawalOf(pack: PackFacts, review: ReviewFacts, now: Date): ReasonCode | null {
  if (pack.expiresAt <= now) return 'review_pack_expired';
  const isSuperseded = review.status === TenantReviewStatus.SUPERSEDED;
  return isSuperseded && pack.marking !== ReviewPackMarking.SUPERSEDED ? 'review_superseded' : null;
}

function ledBy(
  code: ReasonCode,
  others: readonly string[],
): Pick<ArtifactTruthEnvelope, 'causeCodes' | 'primaryExplanation'> {
  return {
    causeCodes: [...new Set([code, ...others])],
    primaryExplanation: translationOf(code).explanation,
  };
}

function caveatOf(truth: Pick<ArtifactTruthEnvelope, 'contentState' | 'freshnessState'>): string {
  if (truth.freshnessState === ArtifactFreshness.STALE) return ', but out of date';
  return truth.contentState === ArtifactContentState.TRUSTED ? '' : ', with gaps';
}
