import {
  ADMX_DEFINITION,
  GROUP,
  labelOfType,
  referenceKey,
  referenceUses,
  USER,
} from '../../../intune';
import type { PolicySnapshot, PolicyType, ReferenceUse, SettingChange } from '../../../intune';
import { SCOPE_TAGS, type Binding, type Bindings } from './bind-references';
import { blocker, warning, type Check } from './checks';
import { isAssignment } from './compare';

const NOUNS: Record<string, string> = {
  [GROUP]: 'Group',
  [USER]: 'User',
  [ADMX_DEFINITION]: 'ADMX definition',
};

const FAULTS = {
  skipped: 'is mapped to SKIP',
  missing: 'is not in the tenant',
  ambiguous: 'has a name that several in the tenant share',
  unknown: 'could not be looked up in the tenant',
};

/** A reference may be dropped only where that cannot make the policy reach or allow more. */
export function checkReferences(
  type: PolicyType,
  { payload, assignments }: PolicySnapshot,
  bindings: Bindings,
  changes: readonly SettingChange[],
): Check[] {
  const unassigns = changes.some((change) => isAssignment(change) && change.kind === 'REMOVED');
  const judgeAll = (uses: ReferenceUse[], inAssignment: boolean): Check[] =>
    uses.flatMap((use) => {
      const binding = bindings.get(referenceKey(use));
      if (!binding || 'id' in binding) return [];
      const check = judge(use, binding, { inAssignment, unassigns });
      return [use.kind === GROUP || use.kind === USER ? { ...check, groupId: use.id } : check];
    });
  const checks = [
    ...judgeAll(referenceUses(type, { payload, assignments: null }), false),
    ...judgeAll(referenceUses(undefined, { payload: {}, assignments }), true),
  ];
  return [...new Map(checks.map((check) => [check.message, check])).values()];
}

function judge(
  { kind, id, narrowing }: ReferenceUse,
  { state, name }: Exclude<Binding, { id: unknown }>,
  { inAssignment, unassigns }: { inAssignment: boolean; unassigns: boolean },
): Check {
  const noun = NOUNS[kind] ?? labelOfType(kind);
  const fault = `${noun} ${name ? `"${name}"` : id} ${FAULTS[state]}.`;
  if (state === 'unknown') return blocker('restore_target_unreadable', fault);
  if (narrowing) {
    const code =
      kind === 'assignmentFilters' ? 'restore_filter_unresolved' : 'restore_exclusion_unresolved';
    return blocker(code, `${fault} Without it the policy would reach further.`);
  }
  if (state === 'ambiguous') return blocker('restore_reference_ambiguous', fault);
  if (state === 'skipped') return warning('restore_group_skipped', fault);
  if (kind === SCOPE_TAGS)
    return warning('restore_scope_tag_unresolved', `${fault} It is left off.`);
  if (inAssignment && unassigns) {
    const risk = 'The policy would lose assignments that it has, and not get this one.';
    return blocker('restore_group_unresolved', `${fault} ${risk}`);
  }
  if (inAssignment) return warning('restore_group_unresolved', `${fault} It is not assigned.`);
  return blocker('restore_reference_unresolved', fault);
}
