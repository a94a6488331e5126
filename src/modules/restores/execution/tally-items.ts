import { findPolicyType } from '../../../intune';
import { permissionsMissingIn, type Failure } from '../../operations';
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
  'restore_baseline_outdated',
  'restore_reference_dropped',
  'restore_reference_replaced',
  'restore_changed_since_restore',
  'restore_exclusion_removed',
  'restore_reach_changed',
  'restore_selector_differs',
  'restore_secret_copied',
  'restore_secret_kept',
  'restore_secret_masked',
  'restore_may_be_refused',
  'restore_may_be_migrated',
  'restore_value_adapted',
];

/** After these, Microsoft may have carried a write out all the same. */
const INCONCLUSIVE: readonly ReasonCode[] = ['provider_unavailable', 'provider_response_invalid'];

export function hasFailed({ outcome, assignmentOutcome }: RestoreItem): boolean {
  return (
    [REFUSED, FAILED, INTERRUPTED, NOT_ATTEMPTED].includes(outcome) ||
    assignmentOutcome === RestoreAssignmentOutcome.FAILED ||
    assignmentOutcome === RestoreAssignmentOutcome.WITHHELD
  );
}

/** Whether it may have, that is. */
export function hasChangedTenant(item: RestoreItem): boolean {
  const { outcome, action, targetExternalId, reasonCode } = item;
  if (outcome !== FAILED) return outcome === APPLIED || outcome === INTERRUPTED;
  const isHalfMade = action === RestoreAction.CREATE && targetExternalId !== null;
  const wasTurnedDown = !!reasonCode?.startsWith('provider_') && !INCONCLUSIVE.includes(reasonCode);
  return isHalfMade || !wasTurnedDown;
}

/** What the item leaves for a person, if anything. */
export function followUpOf(item: RestoreItem): Failure | null {
  const subject = item.displayName;
  const { reasonCode, message } = item;
  if (reasonCode)
    return {
      reasonCode,
      subject,
      message: message ?? '',
      missingPermissions: permissionsLackedBy(item),
    };
  const open = item.storedChecks.find(({ code }) => !SETTLED_BY_CONFIRMING.includes(code));
  return open ? { reasonCode: open.code, subject, message: open.message } : null;
}

/** What its checks found missing, or else all that writing its type takes. */
export function permissionsLackedBy(item: RestoreItem): readonly string[] | undefined {
  if (item.reasonCode !== 'provider_permission_missing') return undefined;
  const found = permissionsMissingIn(item.storedChecks);
  return found.length > 0 ? found : findPolicyType(item.policyType)?.permissions.write;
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
    missingPermissions: permissionsMissingIn(items.flatMap((item) => followUpOf(item) ?? [])),
  };
}
