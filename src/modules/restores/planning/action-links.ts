import { findPolicyType, linkedIdOf } from '../../../intune';
import type { PolicySnapshot, PolicyType, SettingChange } from '../../../intune';
import { warning, type Check } from './checks';
import { compare, type Comparison } from './compare';

/** A diff passes over a link that one side lacks, but a restore must say that it is unknown. */
export function compareWithLink(live: PolicySnapshot | null, desired: PolicySnapshot): Comparison {
  const comparison = compare(live, desired);
  const link = findPolicyType(desired.type)?.actionLink;
  if (!link || !live || linkedIdOf(link, desired.payload) === undefined) return comparison;
  if (linkedIdOf(link, live.payload) !== undefined) return comparison;
  const unread = { path: link.property, reason: `Its ${link.label} could not be read.` };
  return { ...comparison, unknown: [...comparison.unknown, unread] };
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
