import { OperationRunStatus, OperationRunType } from '../../operations';
import type { ReasonCode } from '../../reasons';
import { ArtifactExistence } from '../../reviews';
import { artifactVerdict, compareVerdict } from './governance-verdicts';
import { rankCauses, tallyCauses } from './rank-causes';
import { hasOutput, toneOf, type RunFacts, type RunMeaning, type Verdict } from './run-meaning';
import { activeVerdict, workVerdict } from './work-verdicts';

const POLICIES_LOST: ReasonCode = 'policies_lost';

export function isGovernanceRun({ run, artifact }: RunFacts): boolean {
  return artifact !== null || run.type === OperationRunType.BASELINE_COMPARE;
}

/** The one reading of a run, which its detail and its diagnostic summary share. */
export function assessRun(facts: RunFacts): RunMeaning {
  const causes = causesOf(facts);
  const verdict = verdictOf(facts, causes);
  return { ...verdict, causes, tone: toneOf(facts, verdict) };
}

function causesOf(facts: RunFacts): string[] {
  const { run, artifact } = facts;
  const artifactCodes = artifact?.truth.causeCodes ?? [];
  const isOutOfUse = artifact && artifact.truth.artifactExistence !== ArtifactExistence.CREATED;
  // A governance result is judged as it is now, and so is a loss, which may have ended since.
  const isJudgedAnew =
    (hasOutput(run) && isGovernanceRun(facts)) || run.reasonCode === POLICIES_LOST;
  const ownReason = isJudgedAnew ? null : run.reasonCode;
  const loss = facts.lostCount > 0 ? POLICIES_LOST : null;
  const withdrawal = isOutOfUse ? (artifactCodes[0] ?? null) : null;
  const decisiveCode = facts.outdating ?? loss ?? ownReason ?? withdrawal;
  return rankCauses({ decisiveCode, artifactCodes, tally: tallyCauses(run) });
}

function verdictOf(facts: RunFacts, causes: string[]): Verdict {
  const { run, artifact } = facts;
  if (run.status !== OperationRunStatus.COMPLETED) return activeVerdict(facts);
  if (artifact) return artifactVerdict(artifact.truth, causes);
  return run.type === OperationRunType.BASELINE_COMPARE
    ? compareVerdict(facts)
    : workVerdict(facts);
}
