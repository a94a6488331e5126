import type { CompareOutput } from '../../baselines';
import { DestinationKind } from '../../navigation';
import { OperationRunOutcome } from '../../operations';
import { instruction, link } from '../../reasons';
import { trustOf, TrustworthinessLevel, type ArtifactTruthEnvelope } from '../../reviews';
import { hasOutput, type RunFacts, type Verdict } from './run-meaning';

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

export function compareVerdict({ run, isBaselineReplaced }: RunFacts): Verdict {
  const output = run.output as CompareOutput | null;
  // Finding no drift says nothing where no policy was judged.
  if (!output || !hasOutput(run) || output.subjectsMatching + output.driftCount === 0) {
    return {
      headline: 'Compare produced no usable result',
      trust: UNUSABLE,
      explanation: "No policy was compared in full, so the tenant's drift is unknown.",
    };
  }
  if (isBaselineReplaced) {
    return {
      headline: 'Compare is of an earlier baseline',
      trust: DIAGNOSTIC_ONLY,
      explanation: 'It says nothing of how the tenant stands against the baseline of today.',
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
  return {
    ...basis,
    headline: isWhole ? 'Drift was found' : 'Drift was found, and there may be more',
    explanation: 'The tenant differed from its baseline.',
    followUp: link('Review the drift findings', DestinationKind.TENANT_FINDINGS),
  };
}
