import type { Failure } from '../../operations';
import type { ReasonCode } from '../../reasons';
import { RestoreAction, RestoreAssignmentOutcome, RestoreItemOutcome } from '../items/item-states';
import { RestoreVerification } from '../items/item-states';
import type { RestoreItem } from '../items/restore-item.entity';
import type { RestoreTally } from '../results/result.type';

const { APPLIED, UNCHANGED, SIMULATED, SKIPPED, MANUAL } = RestoreItemOutcome;
const { REFUSED, FAILED, INTERRUPTED, NOT_ATTEMPTED } = RestoreItemOutcome;

/** Warnings that ask for care before a restore, and leave nothing to do after it. */
const SETTLED_BY_CONFIRMING: readonly ReasonCode[] = [
  'restore_matched_by_name',
  'restore_name_repeated',
  'restore_policy_in_force',
  'restore_group_skipped',
  'restore_changed_since_restore',
];

export function hasFailed({ outcome, assignmentOutcome }: RestoreItem): boolean {
  return (
    [REFUSED, FAILED, INTERRUPTED, NOT_ATTEMPTED].includes(outcome) ||
    assignmentOutcome === RestoreAssignmentOutcome.FAILED ||
    assignmentOutcome === RestoreAssignmentOutcome.WITHHELD
  );
}

export function hasChangedTenant({ outcome, action, targetExternalId }: RestoreItem): boolean {
  const isHalfMade = outcome === FAILED && action === RestoreAction.CREATE && !!targetExternalId;
  return outcome === APPLIED || outcome === INTERRUPTED || isHalfMade;
}

/** What the item leaves for a person, if anything. */
export function followUpOf(item: RestoreItem): Failure | null {
  const subject = item.displayName;
  if (item.reasonCode) return { reasonCode: item.reasonCode, subject, message: item.message ?? '' };
  const open = item.storedChecks.find(({ code }) => !SETTLED_BY_CONFIRMING.includes(code));
  return open ? { reasonCode: open.code, subject, message: open.message } : null;
}

export function tallyItems(items: readonly RestoreItem[]): RestoreTally {
  const count = (test: (item: RestoreItem) => unknown): number => items.filter(test).length;
  const readBackAs = (wanted: RestoreVerification): number =>
    count(({ verification }) => verification === wanted);
  return {
    appliedCount: count((item) => item.outcome === APPLIED && !hasFailed(item)),
    unchangedCount: count(({ outcome }) => outcome === UNCHANGED),
    simulatedCount: count(({ outcome }) => outcome === SIMULATED),
    skippedCount: count(({ outcome }) => outcome === SKIPPED || outcome === MANUAL),
    failedCount: count(hasFailed),
    verifiedCount: readBackAs(RestoreVerification.VERIFIED),
    differsCount: readBackAs(RestoreVerification.DIFFERS),
    unverifiableCount: readBackAs(RestoreVerification.UNVERIFIABLE),
    followUpCount: count(followUpOf),
  };
}
