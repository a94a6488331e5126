import type { Viewpoint } from '../../navigation';
import type { OperationRunOutcome } from '../../operations';
import {
  resolveReason,
  type ReasonActionability,
  type ReasonResolutionEnvelope,
} from '../../reasons';
import {
  ArtifactContentState,
  ArtifactExistence,
  ArtifactFreshness,
  EvaluationResult,
  NextActionCategory,
  PublicationReadiness,
  TrustworthinessLevel,
} from './truth-states';
import type { ArtifactTruthEnvelope, OperatorExplanationPattern } from './truth.type';

export const RELIABILITY_STATEMENTS: Record<TrustworthinessLevel, string> = {
  TRUSTWORTHY: 'It is complete and current, so decisions can rest on what it says.',
  LIMITED_CONFIDENCE: 'It holds as far as it goes. Read it together with its gaps and its age.',
  DIAGNOSTIC_ONLY: 'Use it to see what is lacking. No decision should rest on it.',
  UNUSABLE: 'There is no result to rely on.',
};

const RESULTS: Record<ArtifactContentState, EvaluationResult> = {
  TRUSTED: EvaluationResult.FULL_RESULT,
  PARTIAL: EvaluationResult.INCOMPLETE_RESULT,
  MISSING_INPUT: EvaluationResult.INCOMPLETE_RESULT,
  EMPTY: EvaluationResult.NO_RESULT,
};

export const NEXT_ACTION_CATEGORIES: Record<ReasonActionability, NextActionCategory> = {
  RETRYABLE_TRANSIENT: NextActionCategory.RETRY_LATER,
  PREREQUISITE_MISSING: NextActionCategory.FIX_PREREQUISITE,
  PERMANENT_CONFIGURATION: NextActionCategory.REVIEW_GAPS,
  NON_ACTIONABLE: NextActionCategory.NONE,
};

export function reasonOfTruth(
  viewpoint: Viewpoint,
  { causeCodes: [code], place }: ArtifactTruthEnvelope,
): ReasonResolutionEnvelope | null {
  return code === undefined ? null : resolveReason(viewpoint, code, place);
}

export function explainTruth(
  viewpoint: Viewpoint,
  truth: ArtifactTruthEnvelope,
  executionOutcome: OperationRunOutcome | null,
): OperatorExplanationPattern {
  const reason = reasonOfTruth(viewpoint, truth);
  const trustworthinessLevel = trustOf(truth);
  const routine = truth.routineStep ? NextActionCategory.CONTINUE : NextActionCategory.NONE;
  return {
    headline: truth.primaryLabel,
    evaluationResult: RESULTS[truth.contentState],
    executionOutcome,
    trustworthinessLevel,
    reliabilityStatement: RELIABILITY_STATEMENTS[trustworthinessLevel],
    coverageStatement: truth.coverageStatement,
    dominantCauseCode: reason?.internalCode ?? null,
    dominantCauseLabel: reason?.operatorLabel ?? null,
    dominantCauseExplanation: reason?.shortExplanation ?? null,
    nextActionCategory: reason ? NEXT_ACTION_CATEGORIES[reason.actionability] : routine,
    nextActionText: reason?.nextSteps[0]?.label ?? truth.routineStep ?? 'No action needed',
    countDescriptors: truth.counts,
  };
}

export function trustOf(truth: ArtifactTruthEnvelope): TrustworthinessLevel {
  const { artifactExistence, contentState, freshnessState, publicationReadiness } = truth;
  if (contentState === ArtifactContentState.EMPTY) return TrustworthinessLevel.UNUSABLE;
  const isStale = freshnessState !== ArtifactFreshness.CURRENT;
  // What was published stays a true record of its date.
  const isPublished = publicationReadiness === PublicationReadiness.PUBLISHED;
  if (
    artifactExistence !== ArtifactExistence.CREATED ||
    contentState === ArtifactContentState.MISSING_INPUT ||
    (isStale && !isPublished)
  ) {
    return TrustworthinessLevel.DIAGNOSTIC_ONLY;
  }
  return truth.causeCodes.length > 0
    ? TrustworthinessLevel.LIMITED_CONFIDENCE
    : TrustworthinessLevel.TRUSTWORTHY;
}
