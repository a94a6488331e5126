import { findPolicyType, linkedIdOf } from '../../../intune';
import type { PolicySnapshot, PolicyType, SettingChange } from '../../../intune';
import { warning, type Check } from './checks';
import { compare, type Comparison } from './compare';

/** A diff leaves out the link that an action makes, but a restore must not. */
export function compareWithLink(live: PolicySnapshot | null, desired: PolicySnapshot): Comparison {
  const comparison = compare(live, desired);
  const link = findPolicyType(desired.type)?.actionLink;
  const after = link && linkedIdOf(link, desired.payload);
  if (!link || after === undefined) return comparison;

  const path = link.property;
  const before = live && linkedIdOf(link, live.payload);
  if (before === undefined) {
    const unread = { path, reason: `Its ${link.label} could not be read.` };
    return { ...comparison, unknown: [...comparison.unknown, unread] };
  }
  if (before === after) return comparison;
  const kind = before === null ? 'ADDED' : after === null ? 'REMOVED' : 'CHANGED';
  return { ...comparison, changes: [...comparison.changes, { path, kind, before, after }] };
}

/** For a policy whose content is to be written. */
export function checkLink(
  { actionLink: link }: PolicyType,
  { payload }: PolicySnapshot,
  live: PolicySnapshot | null,
  changes: readonly SettingChange[],
): Check[] {
  if (!link) return [];
  if (changes.some(({ path }) => path === link.property)) {
    const message = `Microsoft may let only a signed-in administrator set its ${link.label}.`;
    return [warning('restore_may_be_refused', message)];
  }
  if (live || linkedIdOf(link, payload) !== undefined || !link.isNeededBy(payload)) return [];
  return [
    warning('restore_manual_step', `The backup lacks its ${link.label}. Choose one in Intune.`),
  ];
}
