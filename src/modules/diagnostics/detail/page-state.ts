import { OperationRunOutcome } from '../../operations';
import { TrustworthinessLevel } from '../../reviews';
import type { RunFacts, RunMeaning } from '../meaning/run-meaning';
import { RunPageState } from './detail-states';

const { TRUSTWORTHY, DIAGNOSTIC_ONLY, UNUSABLE } = TrustworthinessLevel;

export function pageStateOf(
  { run, isStale, artifact }: RunFacts,
  { trust, causes, followUp }: RunMeaning,
): RunPageState {
  if (trust === null) return isStale ? RunPageState.STALE : RunPageState.IN_PROGRESS;
  if (run.reconciledAt) return RunPageState.RECONCILED;
  if (run.outcome === OperationRunOutcome.BLOCKED) return RunPageState.BLOCKED;
  if (run.outcome === OperationRunOutcome.FAILED) return RunPageState.FAILED;
  if (trust === TRUSTWORTHY) {
    return followUp ? RunPageState.FOLLOW_UP_REQUIRED : RunPageState.TRUSTWORTHY;
  }
  if (trust === UNUSABLE) return RunPageState.LIMITED_OR_UNAVAILABLE;
  if (causes.length > 1) return RunPageState.DIAGNOSTIC_HEAVY;
  return artifact || trust === DIAGNOSTIC_ONLY
    ? RunPageState.LIMITED_OR_UNAVAILABLE
    : RunPageState.FOLLOW_UP_REQUIRED;
}
