import { listed } from '../../../platform/wording';
import { RestoreVerification } from '../items/item-states';
import type { RestoreItem } from '../items/restore-item.entity';
import { because } from './objections';
import type { ReadBack } from './read-back';

const { VERIFIED, DIFFERS, UNVERIFIABLE } = RestoreVerification;

/** Why a policy must not be assigned yet, or null if it may. */
export function whyNotWhole({
  live,
  failure,
  isBusy,
  changes,
}: ReadBack): Partial<RestoreItem> | null {
  if (!live || failure) {
    const message = failure?.message ?? 'Microsoft does not show it yet.';
    return because({ code: 'restore_unverifiable', message });
  }
  if (isBusy)
    return because({ code: 'restore_not_published', message: 'It is still being prepared.' });
  // A top-level property that reads back empty is one that Microsoft has retired.
  const lacking = changes.filter(({ kind, path }) => kind === 'ADDED' && path.includes('/'));
  if (lacking.length === 0) return null;
  return because({ code: 'restore_reads_back_differently', message: 'It lacks some settings.' });
}

export function judgeReadBack(item: RestoreItem, result: ReadBack): Partial<RestoreItem> {
  const { verification, message } = verdictOf(item.policyVersionId === null, result);
  const judged = { verification, storedRemainingChanges: result.changes };
  if (verification === VERIFIED || item.reasonCode) return judged;
  const code = verification === DIFFERS ? 'restore_reads_back_differently' : 'restore_unverifiable';
  return { ...judged, ...because({ code, message }) };
}

function verdictOf(
  isRemoval: boolean,
  { live, failure, changes, unknown }: ReadBack,
): { verification: RestoreVerification; message: string } {
  const paths = (found: { path: string }[]): string =>
    listed(found.slice(0, 5).map((it) => it.path));
  if (changes.length > 0)
    return { verification: DIFFERS, message: `It differs in ${paths(changes)}.` };
  if (failure) return { verification: UNVERIFIABLE, message: failure.message };
  if (isRemoval) return { verification: live ? DIFFERS : VERIFIED, message: 'It is still there.' };
  if (!live) return { verification: UNVERIFIABLE, message: 'Microsoft does not show it yet.' };
  const verification = unknown.length > 0 ? UNVERIFIABLE : VERIFIED;
  return { verification, message: `Microsoft does not give back ${paths(unknown)}.` };
}
