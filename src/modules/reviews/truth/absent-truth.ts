import { Tone } from '../../core';
import { OperationRunOutcome, OperationRunStatus, type OperationRun } from '../../operations';
import { translationOf } from '../../reasons';
import {
  ArtifactActionability,
  ArtifactContentState,
  ArtifactExistence,
  ArtifactFamily,
  ArtifactFreshness,
  ArtifactSupport,
  PublicationReadiness,
} from './truth-states';
import type { ArtifactTruthEnvelope } from './truth.type';

const NOUNS: Record<ArtifactFamily, string> = {
  BASELINE_SNAPSHOT: 'baseline snapshot',
  EVIDENCE_SNAPSHOT: 'evidence snapshot',
  TENANT_REVIEW: 'review',
  REVIEW_PACK: 'review pack',
};

const FOR_CUSTOMERS = [ArtifactFamily.TENANT_REVIEW, ArtifactFamily.REVIEW_PACK];

type RunFacts = Pick<
  OperationRun,
  'workspaceId' | 'tenantId' | 'status' | 'outcome' | 'reasonCode' | 'missingPermissions'
>;

/** For a run that should make an artifact and has none to show. */
export function absentTruth(family: ArtifactFamily, run: RunFacts): ArtifactTruthEnvelope {
  const nothing = {
    place: { workspaceId: run.workspaceId, tenantId: run.tenantId },
    artifactFamily: family,
    artifactExistence: ArtifactExistence.NOT_CREATED,
    contentState: ArtifactContentState.EMPTY,
    freshnessState: ArtifactFreshness.UNKNOWN,
    publicationReadiness: FOR_CUSTOMERS.includes(family) ? PublicationReadiness.BLOCKED : null,
    supportState: ArtifactSupport.NORMAL,
    diagnosticLabel: null,
    coverageStatement: 'Nothing is covered.',
    counts: [],
  };
  if (run.status !== OperationRunStatus.COMPLETED) {
    return {
      ...nothing,
      actionability: ArtifactActionability.NONE,
      tone: Tone.INFO,
      primaryLabel: `No ${NOUNS[family]} yet`,
      primaryExplanation: 'The run has not ended.',
      causeCodes: [],
      routineStep: 'Wait for the run to end',
    };
  }
  const { SUCCEEDED, PARTIALLY_SUCCEEDED } = OperationRunOutcome;
  const wasMade = [SUCCEEDED, PARTIALLY_SUCCEEDED].includes(run.outcome);
  const cause = (!wasMade && run.reasonCode) || 'artifact_not_kept';
  return {
    ...nothing,
    actionability: ArtifactActionability.REQUIRED,
    tone: Tone.DANGER,
    primaryLabel: wasMade
      ? `The ${NOUNS[family]} has been deleted`
      : `No ${NOUNS[family]} was produced`,
    primaryExplanation: translationOf(cause, run.missingPermissions).explanation,
    causeCodes: [cause],
    routineStep: null,
  };
}
