import { counted } from '../../../platform/wording';
import { Tone } from '../../core';
import { translationOf } from '../../reasons';
import { RestoreRunStatus, type RestoreRun } from '../restore-run.entity';
import { causeFamilyOf } from './cause-families';
import { RestoreCauseFamily, RestoreResultState } from './result.type';
import type { RestoreResultAttention } from './result.type';

export type ResultFacts = Pick<RestoreRun, 'status' | 'isDryRun' | 'tally' | 'reasonCode'>;

export const RECOVERY_CLAIM_BOUNDARY =
  'A restore shows what was written to the tenant. It does not prove that the tenant is ' +
  'recovered, or that devices have received the policies.';

const { NOT_EXECUTED, COMPLETED, COMPLETED_WITH_FOLLOW_UP, PARTIAL, FAILED } = RestoreResultState;

const UNFINISHED = [RestoreRunStatus.PARTIAL, RestoreRunStatus.FAILED];

const TONES: Record<RestoreResultState, Tone> = {
  NOT_EXECUTED: Tone.NEUTRAL,
  COMPLETED: Tone.SUCCESS,
  COMPLETED_WITH_FOLLOW_UP: Tone.WARNING,
  PARTIAL: Tone.DANGER,
  FAILED: Tone.DANGER,
};

export function assessResult(facts: ResultFacts): RestoreResultAttention {
  const state = stateOf(facts);
  const isFailedDryRun = facts.isDryRun && UNFINISHED.includes(facts.status);
  const followUpRequired = isFailedDryRun || (state !== NOT_EXECUTED && state !== COMPLETED);
  const reasonCode = facts.reasonCode ?? 'restore_interrupted';
  const remedy =
    translationOf(reasonCode, facts.tally?.missingPermissions).steps[0]?.label ??
    "Review the restore's items";
  return {
    state,
    tone: isFailedDryRun ? Tone.WARNING : TONES[state],
    followUpRequired,
    primaryCauseFamily: followUpRequired ? causeFamilyOf(reasonCode) : RestoreCauseFamily.NONE,
    summary: summaryOf(state, facts),
    primaryNextAction: followUpRequired ? `${remedy}.` : routineStep(state, facts),
    recoveryClaimBoundary: RECOVERY_CLAIM_BOUNDARY,
  };
}

function stateOf({ status, isDryRun, tally, reasonCode }: ResultFacts): RestoreResultState {
  if (isDryRun) return NOT_EXECUTED;
  if (status === RestoreRunStatus.FAILED) return FAILED;
  if (status === RestoreRunStatus.PARTIAL) return PARTIAL;
  if (status !== RestoreRunStatus.COMPLETED) return NOT_EXECUTED;
  const leavesNothing = tally?.followUpCount === 0 && reasonCode !== 'restore_set_incomplete';
  return leavesNothing ? COMPLETED : COMPLETED_WITH_FOLLOW_UP;
}

function summaryOf(state: RestoreResultState, { status, isDryRun, tally }: ResultFacts): string {
  const policies = (count = 0): string => counted(count, 'policy', 'policies');
  const written = `It wrote ${policies(tally?.appliedCount)}`;
  switch (state) {
    case COMPLETED:
      return tally?.appliedCount
        ? `${written}, and read back what it wrote.`
        : 'The tenant already matched, so nothing was written.';
    case COMPLETED_WITH_FOLLOW_UP:
      return tally?.followUpCount
        ? `${written}, and left follow-up on ${policies(tally.followUpCount)}.`
        : `${written}, from a backup that lacks what it could not read.`;
    case PARTIAL:
      return tally?.appliedCount
        ? `${written}, but did not finish ${policies(tally.failedCount)}.`
        : `It did not finish ${policies(tally?.failedCount)}, and may have changed some in part.`;
    case FAILED:
      return 'It failed, and finished none of its writes.';
    case NOT_EXECUTED:
      if (status === RestoreRunStatus.DRAFT) return 'It has not been executed.';
      if (!tally) return 'It is under way, and has no result yet.';
      if (status === RestoreRunStatus.CANCELLED)
        return 'It was cancelled before it wrote anything.';
      return isDryRun && status === RestoreRunStatus.COMPLETED
        ? `The dry run wrote nothing. A real one would write ${policies(tally.simulatedCount)}.`
        : 'The dry run wrote nothing, and met problems that a real one would meet too.';
  }
}

function routineStep(state: RestoreResultState, { status, tally }: ResultFacts): string {
  if (state === COMPLETED) return 'Take a backup, and check a sample of devices.';
  if (status === RestoreRunStatus.DRAFT) return 'Follow the guidance of its safety assessment.';
  return tally ? 'Prepare a new restore to change the tenant.' : 'Wait for the run to end.';
}
