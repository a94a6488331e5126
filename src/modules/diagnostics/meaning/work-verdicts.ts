import { counted } from '../../../platform/wording';
import { DestinationKind } from '../../navigation';
import { OperationRunOutcome, OperationRunStatus, OperationRunType } from '../../operations';
import { RUN_TYPES, type OperationRun } from '../../operations';
import { instruction, link, translationOf, type StepTemplate } from '../../reasons';
import { RestoreResultState, type RestoreOperationContinuation } from '../../restores';
import { RELIABILITY_STATEMENTS, TrustworthinessLevel } from '../../reviews';
import { countIn, hasOutput, makesBackup, type RunFacts, type Verdict } from './run-meaning';

const { TRUSTWORTHY, LIMITED_CONFIDENCE, DIAGNOSTIC_ONLY, UNUSABLE } = TrustworthinessLevel;
const { RESTORE_EXECUTION } = OperationRunType;

const ENDINGS: Record<OperationRunOutcome, string> = {
  PENDING: 'has not ended',
  SUCCEEDED: 'did all its work',
  PARTIALLY_SUCCEEDED: 'did only part of its work',
  BLOCKED: 'could not go ahead, and produced nothing',
  FAILED: 'produced nothing usable',
  SKIPPED: 'was not carried out',
  CANCELLED: 'was stopped before it had a result',
};

export function activeVerdict({ run, isStale }: RunFacts): Verdict {
  const waiting =
    run.attemptCount > 0 ? 'is waiting for another attempt' : 'is waiting for a worker';
  const state = run.status === OperationRunStatus.QUEUED ? waiting : 'is under way';
  return {
    headline: `${RUN_TYPES[run.type].title} ${isStale ? 'seems to be stuck' : state}`,
    trust: null,
    explanation: 'The run has not ended, so there is no result to rely on yet.',
  };
}

/** For a run that has ended and is none of the governance families. */
export function workVerdict({ run, backup, lostCount, restore }: RunFacts): Verdict {
  const plain = verdictOfOutcome(run);
  // Even a restore that failed may have written something, which only its journal can tell.
  if (restore && run.type === RESTORE_EXECUTION) return executionVerdict(plain, restore);
  if (!hasOutput(run)) return plain;
  if (restore) return planningVerdict(plain, run, restore);
  if (!makesBackup(run)) return plain;
  const ofSet = backupVerdict(plain, backup);
  if (lostCount === 0) return ofSet;
  // A loss outlasts the set that counted it.
  return {
    ...ofSet,
    headline: `Backup was made, but ${counted(lostCount, 'policy is', 'policies are')} gone`,
    trust: backup ? ofSet.trust : LIMITED_CONFIDENCE,
    followUp: translationOf('policies_lost').steps[0],
  };
}

function verdictOfOutcome(run: OperationRun): Verdict {
  const usable = run.outcome === OperationRunOutcome.SUCCEEDED ? TRUSTWORTHY : LIMITED_CONFIDENCE;
  const trust = hasOutput(run) ? usable : UNUSABLE;
  const headline = `${RUN_TYPES[run.type].title} ${ENDINGS[run.outcome]}`;
  return { headline, trust, explanation: RELIABILITY_STATEMENTS[trust] };
}

function backupVerdict(plain: Verdict, backup: RunFacts['backup']): Verdict {
  if (!backup) return { ...plain, headline: 'Backup is no longer kept', trust: UNUSABLE };
  const { set, quality } = backup;
  const coverage = `${quality.summaryMessage} ${quality.positiveClaimBoundary}`;
  if (set.archivedAt) {
    return { ...plain, coverage, headline: 'Backup has been archived', trust: DIAGNOSTIC_ONLY };
  }
  if (!quality.hasDegradations) return { ...plain, coverage };
  return {
    ...plain,
    coverage,
    headline: 'Backup was made, but is degraded',
    trust: LIMITED_CONFIDENCE,
    followUp: stepOf(quality.nextAction),
  };
}

/** A check that finds blockers has succeeded, and is still bad news. */
function planningVerdict(
  plain: Verdict,
  run: OperationRun,
  { resultAttention }: RestoreOperationContinuation,
): Verdict {
  if (!resultAttention) {
    return { ...plain, headline: 'The restore has been deleted', trust: DIAGNOSTIC_ONLY };
  }
  const verdict = {
    ...plain,
    coverage: 'It speaks of the scope that the restore had at the time.',
  };
  const found = ['blockers', 'warnings'].find((key) => countIn(run, key) > 0);
  if (!found) return verdict;
  return {
    ...verdict,
    headline: `${RUN_TYPES[run.type].title} found ${found}`,
    followUp: link(`Review the restore's ${found}`, DestinationKind.RESTORE_RUNS),
  };
}

function executionVerdict(plain: Verdict, restore: RestoreOperationContinuation): Verdict {
  if (!restore.resultAttention) return plain;
  const { state, summary, followUpRequired, primaryNextAction } = restore.resultAttention;
  const coverage = `${summary} ${restore.resultAttention.recoveryClaimBoundary}`;
  const step = stepOf(primaryNextAction);
  const hasResult = plain.trust !== UNUSABLE;
  if (followUpRequired) {
    const headline = hasResult ? 'Restore needs follow-up' : 'Restore did not finish';
    return { ...plain, coverage, headline, followUp: step };
  }
  const wasDryRun = hasResult && state === RestoreResultState.NOT_EXECUTED;
  const headline = wasDryRun ? 'Dry run left the tenant as it was' : plain.headline;
  return { ...plain, coverage, headline, routineStep: step };
}

function stepOf(sentence: string): StepTemplate {
  return instruction(sentence.replace(/\.$/, ''));
}
