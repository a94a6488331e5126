// Warns where a restore changes who gets a policy in a way that its diff makes easy to miss.
import { isExclusion, isObject, labelOfType, textOf } from '../../../intune';
import { referenceKey, referencesOf } from '../../../intune';
import type { JsonValue, PolicySnapshot, Reference, SettingChange } from '../../../intune';
import { listed } from '../../../platform/wording';
import { warning, type Check } from './checks';
import { compare, isAssignment, propertyOf } from './compare';
import type { Blueprint } from './desired-state';
import { policiesOf, SELECTORS, type PlanFacts } from './plan-facts';
import { CONDITIONAL_ACCESS } from './safe-state';

/** A filter or location that a policy is to use, and that the restore does not write. */
export interface BoundSelector {
  reference: Reference;
  live: PolicySnapshot;
}

export function boundSelectors(
  { target }: PlanFacts,
  { type, source, bindings }: Blueprint,
): BoundSelector[] {
  return referencesOf(source.payload, source.assignments, type).flatMap((reference) => {
    const binding = bindings.get(referenceKey(reference));
    if (!SELECTORS.has(reference.kind) || binding?.state !== 'bound') return [];
    return policiesOf(target, reference.kind)
      .filter(({ snapshot }) => snapshot.externalId === binding.id)
      .map(({ snapshot }) => ({ reference, live: snapshot }));
  });
}

/** A selector is found by its id or its name, and neither says that it selects the same. */
export function checkSelector(
  { selectors }: PlanFacts,
  { reference, live }: BoundSelector,
): Check[] {
  const ofKind = selectors.filter(({ type }) => type === reference.kind);
  const original =
    ofKind.find(({ externalId }) => externalId === reference.id) ??
    ofKind.find(({ displayName }) => displayName === live.displayName);
  const subject = `${labelOfType(live.type)} "${live.displayName}"`;
  if (!original) {
    const message = `${subject} was found by name, and the original is not at hand to compare.`;
    return reference.id === live.externalId ? [] : [warning('restore_selector_differs', message)];
  }
  const differing = selectingParts(live.type, compare(live, original).changes);
  if (differing.length === 0) return [];
  const message = `${subject} differs from the backup's in its ${listed(differing)}.`;
  return [warning('restore_selector_differs', message)];
}

/** For a policy that is to be overwritten with `desired`. */
export function checkReach(desired: PolicySnapshot, changes: readonly SettingChange[]): Check[] {
  const reachesAnyone = desired.assignments?.some((assignment) => !isExclusion(assignment));
  return [
    ...(reachesAnyone ? changes.filter(isAssignment).flatMap(checkAssignment) : []),
    ...(desired.type === CONDITIONAL_ACCESS ? changes.flatMap(checkCondition) : []),
    ...checkRedefinition(desired.type, changes),
  ];
}

function checkAssignment({ path, before, after }: SettingChange): Check[] {
  if (!isObject(before)) return [];
  const group = textOf(before.groupName);
  const subject = group ? `"${group}"` : path;
  if (!isObject(after)) {
    const message = `${subject} is excluded now, and will no longer be.`;
    return before.target === 'exclusionGroup'
      ? [warning('restore_exclusion_removed', message)]
      : [];
  }
  const keepsFilter = before.filter === after.filter && before.filterType === after.filterType;
  if (!before.filter || keepsFilter) return [];
  return [warning('restore_reach_changed', `${subject} loses the filter that it has now.`)];
}

function checkCondition({ path, before, after }: SettingChange): Check[] {
  if (!/^conditions\/.*\bexclude[A-Z]/.test(path)) return [];
  const membersOf = (value: JsonValue): string[] =>
    [value ?? []].flat().map((member) => JSON.stringify(member));
  const kept = new Set(membersOf(after));
  const lost = membersOf(before).filter((member) => !kept.has(member));
  if (lost.length === 0) return [];
  return [warning('restore_exclusion_removed', `${path} will no longer hold ${listed(lost)}.`)];
}

function checkRedefinition(type: string, changes: readonly SettingChange[]): Check[] {
  const parts = selectingParts(type, changes);
  if (parts.length === 0) return [];
  const message = `Overwriting its ${listed(parts)} affects every policy that uses it.`;
  return [warning('restore_reach_changed', message)];
}

function selectingParts(type: string, changes: readonly SettingChange[]): string[] {
  const changed = new Set(changes.map(propertyOf));
  return (SELECTORS.get(type) ?? []).filter((property) => changed.has(property));
}
