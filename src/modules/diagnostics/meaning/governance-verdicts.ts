import { hasJudgedNothing, type CompareOutput } from '../../baselines';
import { DestinationKind } from '../../navigation';
import { OperationRunOutcome } from '../../operations';
import { instruction, link } from '../../reasons';
import { trustOf, TrustworthinessLevel, type ArtifactTruthEnvelope } from '../../reviews';
import { hasOutput, type CompareOutdating, type RunFacts, type Verdict } from './run-meaning';

const { TRUSTWORTHY, LIMITED_CONFIDENCE, DIAGNOSTIC_ONLY, UNUSABLE } = TrustworthinessLevel;

/** The run may know of a cause that its artifact does not, and that lowers the trust too. */
export function artifactVerdict(truth: ArtifactTruthEnvelope, causes: string[]): Verdict {
  const trust = trustOf({ ...truth, causeCodes: causes });
  const hasHiddenGaps = trust !== trustOf(truth);
  return {
    headline: hasHiddenGaps ? 'Part of the source could not be read' : truth.primaryLabel,
    trust,
    explanation: truth.primaryExplanation,
    coverage: truth.coverageStatement,
    routineStep: truth.routineStep ? instruction(truth.routineStep) : undefined,
  };
}

const SOURCES: Record<CompareOutput['evidenceSource'], string> = {
  live: 'It speaks of the tenant as it was read during the run.',
  backup: "It speaks of the tenant's backup, not of any change made since that was taken.",
};

const OUTDATED_HEADLINES: Record<CompareOutdating, string> = {
  compare_baseline_replaced: 'Compare is of an earlier baseline',
  baseline_changed: 'Compare went by earlier rules',
  compare_replaced: "Compare no longer gives the tenant's posture",
  newer_evidence: 'Compare is from before a later backup, import or restore',
  evidence_archived: 'Compare is of a backup that has been archived',
  compare_evidence_aged: 'Compare is of evidence that is out of date',
};

export function compareVerdict({ run, outdating, isDriftAccepted }: RunFacts): Verdict {
  const output = run.output as CompareOutput | null;
  if (
    !output ||
    !hasOutput(run) ||
    hasJudgedNothing({ ...output, matchingCount: output.subjectsMatching })
  ) {
    return {
      headline: 'Compare produced no usable result',
      trust: UNUSABLE,
      explanation: "No policy was compared in full, so the tenant's drift is unknown.",
    };
  }
  if (outdating) {
    return {
      headline: OUTDATED_HEADLINES[outdating],
      trust: DIAGNOSTIC_ONLY,
      explanation: 'It does not say how the tenant stands against its baseline today.',
      coverage: SOURCES[output.evidenceSource],
    };
  }
  const isWhole = run.outcome === OperationRunOutcome.SUCCEEDED;
  const basis = {
    trust: isWhole ? TRUSTWORTHY : LIMITED_CONFIDENCE,
    coverage: SOURCES[output.evidenceSource],
  };
  if (output.driftCount === 0) {
    return {
      ...basis,
      headline: isWhole ? 'No drift was found' : 'Drift cannot be ruled out',
      explanation: 'Every policy that was compared was in line with the baseline.',
    };
  }
  if (isDriftAccepted) {
    return {
      ...basis,
      headline: 'Only accepted drift was found',
      explanation: 'A valid exception covers each departure from the baseline.',
    };
  }
  return {
    ...basis,
    headline: isWhole ? 'Drift was found' : 'Drift was found, and there may be more',
    explanation: 'The tenant differed from its baseline.',
    followUp: link('Review the drift findings', DestinationKind.TENANT_FINDINGS),
  };
}
