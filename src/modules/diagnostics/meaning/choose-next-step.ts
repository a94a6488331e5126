import type { Viewpoint } from '../../navigation';
import { OperationRunOutcome, OperationRunStatus } from '../../operations';
import { instruction, NextStepKind, offerStep, translationOf } from '../../reasons';
import type { StepTemplate } from '../../reasons';
import { TrustworthinessLevel } from '../../reviews';
import { isGovernanceRun } from './assess-run';
import { NextStepSource, type PrimaryNextStep } from './next-step.type';
import { hasOutput, type RunFacts, type RunMeaning } from './run-meaning';

type Advice = readonly (StepTemplate | undefined)[];

/** The first source that has advice gives the one next step. The rest becomes secondary. */
export function chooseNextStep(
  viewpoint: Viewpoint,
  facts: RunFacts,
  meaning: RunMeaning,
): PrimaryNextStep {
  const [first, ...rest] = adviceBySource(facts, meaning).flatMap(([source, steps]) =>
    steps.flatMap((step) => (step ? [{ source, ...offerStep(viewpoint, step, facts.run) }] : [])),
  );
  if (!first) {
    const text = routineAdvice(facts, meaning);
    return { text, source: NextStepSource.OPS_UX, destination: null, secondaryGuidance: [] };
  }
  const others = new Set(rest.map((step) => step.label));
  others.delete(first.label);
  const { label: text, source, destination } = first;
  return { text, source, destination, secondaryGuidance: [...others] };
}

function adviceBySource(facts: RunFacts, meaning: RunMeaning): [NextStepSource, Advice][] {
  const { run, isStale } = facts;
  if (run.status !== OperationRunStatus.COMPLETED) {
    return [[NextStepSource.LIFECYCLE_ATTENTION, isStale ? staleAdvice(facts) : []]];
  }
  const steps = meaning.causes.flatMap((code) => translationOf(code, run.missingPermissions).steps);
  const remedies = steps.filter(({ kind }) => kind !== NextStepKind.DIAGNOSTIC_ONLY);
  const hints = steps.filter(({ kind }) => kind === NextStepKind.DIAGNOSTIC_ONLY);
  const { followUp, routineStep } = meaning;
  // A cause that needs no action, such as a replaced snapshot, makes the causes under it moot.
  const [dominant] = meaning.causes;
  if (dominant && translationOf(dominant).steps.length === 0 && !followUp) return [];

  const when = (condition: boolean, advice: Advice): Advice => (condition ? advice : []);
  // Mending the cause is more specific than any step that the result suggests.
  const resultSteps = [followUp, routineStep];
  return [
    [NextStepSource.OPERATOR_EXPLANATION, when(isGovernanceRun(facts), [...remedies, followUp])],
    [NextStepSource.ARTIFACT_TRUTH, when(remedies.length === 0, resultSteps)],
    [NextStepSource.BLOCKED_REASON, when(run.outcome === OperationRunOutcome.BLOCKED, remedies)],
    [NextStepSource.LIFECYCLE_ATTENTION, when(run.reconciledAt !== null, remedies)],
    [NextStepSource.OPS_UX, [...remedies, ...resultSteps, ...hints]],
  ];
}

function staleAdvice({ run }: RunFacts): Advice {
  const isQueued = run.status === OperationRunStatus.QUEUED;
  const canCancel = run.isCancellable || !run.startedAt;
  return [
    instruction(isQueued ? 'Check that a worker is running' : 'Check that its worker is alive'),
    canCancel ? instruction('Cancel the run if it is no longer wanted') : undefined,
  ];
}

function routineAdvice({ run }: RunFacts, { trust }: RunMeaning): string {
  if (trust === null) return 'Wait for the run to end';
  if (trust === TrustworthinessLevel.TRUSTWORTHY) return 'No action needed';
  if (run.reasonCode === 'review_deleted')
    return 'Generate a pack of another review, if one is wanted';
  return hasOutput(run)
    ? 'Rely on a later result, or start the run again'
    : 'Start the run again if its result is still wanted';
}
