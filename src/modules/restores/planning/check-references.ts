import {
  APP_CATEGORY,
  APPLICATION,
  DIRECTORY_KINDS,
  GROUP,
  guidIn,
  labelOfType,
  PRINCIPAL,
} from '../../../intune';
import { referenceKey } from '../../../intune';
import type { PolicySnapshot, SettingChange } from '../../../intune';
import { SCOPE_TAGS, type Binding, type Bindings } from './bind-references';
import { blocker, warning, type Check } from './checks';
import { isAssignment } from './compare';
import { usesIn, type SourceUse } from './source-references';

const FILTERS = 'assignmentFilters';

const FAULTS = {
  skipped: 'is mapped to SKIP',
  missing: 'is not in the tenant',
  dead: 'no longer exists',
  ambiguous: 'has a name that several share',
  unknown: 'could not be looked up in the tenant',
};

interface Situation {
  /** The assignment goes with it. */
  isTarget: boolean;
  /** The restore takes away assignments that the policy has. */
  unassigns: boolean;
}

/** A reference may be dropped only where that cannot make the policy reach or allow more. */
export function checkReferences(
  source: PolicySnapshot,
  bindings: Bindings,
  changes: readonly SettingChange[],
): Check[] {
  const unassigns = changes.some((change) => isAssignment(change) && change.kind === 'REMOVED');
  const judgeAll = (uses: SourceUse[], inAssignment: boolean): Check[] =>
    uses.flatMap((use) => {
      const binding = bindings.get(referenceKey(use));
      const isTarget = inAssignment && !use.place && [GROUP, FILTERS].includes(use.kind);
      const check = binding && judge(use, binding, { isTarget, unassigns });
      const canBeMapped =
        (DIRECTORY_KINDS.has(use.kind) || use.kind === PRINCIPAL) && guidIn(use.id);
      return check ? [canBeMapped ? { ...check, groupId: use.id } : check] : [];
    });
  const checks = [
    ...judgeAll(usesIn({ ...source, assignments: null }), false),
    ...judgeAll(usesIn({ ...source, payload: {}, secrets: {} }), true),
  ];
  return [...new Map(checks.map((check) => [check.message, check])).values()];
}

function judge(use: SourceUse, binding: Binding, situation: Situation): Check | null {
  const { kind, id, place } = use;
  const subject = `${labelOfType(kind)} ${binding.name ? `"${binding.name}"` : id}`;
  if (binding.state === 'bound' && binding.isSuccessor) {
    return warning(
      'restore_reference_replaced',
      `${subject} is not the one that the backup names, which is gone.`,
    );
  }
  if ('id' in binding) return null;
  const fault = `${subject}${place ? `, in ${place},` : ''} ${FAULTS[binding.state]}.`;
  // Many of Microsoft's apps work without a service principal in the tenant.
  if (place && kind === APPLICATION) return warning('restore_foreign_id', fault);
  return binding.state === 'unknown'
    ? judgeUnread(use, fault)
    : judgeAbsent(use, binding.state, fault, situation);
}

function judgeUnread({ kind }: SourceUse, fault: string): Check {
  const permission = kind === GROUP ? undefined : DIRECTORY_KINDS.get(kind)?.permission;
  if (!permission) return blocker('restore_target_unreadable', fault);
  return blocker(
    'restore_reference_unresolved',
    `${fault} Map it by hand, or grant ${permission}.`,
  );
}

function judgeAbsent(
  { kind, narrowing, essential, place }: SourceUse,
  state: keyof typeof FAULTS,
  fault: string,
  { isTarget, unassigns }: Situation,
): Check {
  if (place ?? (essential && !narrowing)) {
    return blocker(
      state === 'ambiguous' ? 'restore_reference_ambiguous' : 'restore_reference_unresolved',
      fault,
    );
  }
  if (
    state === 'dead' &&
    !essential &&
    kind !== SCOPE_TAGS &&
    !(isTarget && unassigns && !narrowing)
  ) {
    // An assignment that is lost leaves someone without the policy, and so needs a person.
    if (!isTarget || (narrowing && kind === GROUP))
      return warning('restore_reference_dropped', `${fault} It is left out.`);
    return warning('restore_group_unresolved', `${fault} The assignment is left out.`);
  }
  if (narrowing) {
    const code = kind === FILTERS ? 'restore_filter_unresolved' : 'restore_exclusion_unresolved';
    return blocker(code, `${fault} Without it the policy would reach further.`);
  }
  if (state === 'ambiguous') return blocker('restore_reference_ambiguous', fault);
  if (state === 'skipped') return warning('restore_group_skipped', fault);
  if (kind === SCOPE_TAGS)
    return warning('restore_scope_tag_unresolved', `${fault} It is left off.`);
  if (kind === APP_CATEGORY)
    return warning('restore_reference_unresolved', `${fault} It is left off.`);
  if (isTarget && unassigns) {
    const risk = 'The policy would lose assignments that it has, and not get this one.';
    return blocker('restore_group_unresolved', `${fault} ${risk}`);
  }
  if (isTarget) return warning('restore_group_unresolved', `${fault} It is not assigned.`);
  return blocker('restore_reference_unresolved', fault);
}
