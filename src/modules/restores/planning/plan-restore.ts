import { findPolicyType, manualReason, referenceKey, referencesOf } from '../../../intune';
import { restoreOrder, takesAssignments } from '../../../intune';
import type { PolicySnapshot, PolicyType, SettingChange } from '../../../intune';
import { GraphFailure } from '../../../microsoft';
import { RestoreAction } from '../items/item-states';
import type { RestoreItem } from '../items/restore-item.entity';
import { digestOf } from '../scope/restore-scope';
import { ReferenceBinder, type Binding } from './bind-references';
import { checkContent, checkPermissions, checkShortfall, whyNotUpdatable } from './check-content';
import { checkReferences } from './check-references';
import { blocker, isBlocker, warning, type Check } from './checks';
import { compare, directAssignments, isAssignment, stateText } from './compare';
import { desiredState, inDirectory, withLaterValuesCleared, withSafeState } from './desired-state';
import type { Blueprint } from './desired-state';
import { isSameKind, matchTargets, type Match } from './match-targets';
import type { Entry, PlanFacts } from './plan-facts';
import { planRemoval } from './plan-removal';

/** What a restore would do with one item, given the target as it is now. */
export interface Step {
  item: RestoreItem;
  action: RestoreAction;
  checks: Check[];
  changes: SettingChange[];
  live: PolicySnapshot | null;
  /** Null for a removal, and where planning stopped short. */
  blueprint: Blueprint | null;
  /** Of all in the target that the step depends on. */
  digest: string;
}

type Decision = Pick<Step, 'action' | 'checks'> & Partial<Pick<Step, 'changes' | 'blueprint'>>;

const { CREATE, UPDATE, UNCHANGED, SKIP, MANUAL } = RestoreAction;
const NO_MATCH: Match = { live: null, by: 'none' };

/** The one plan behind the checks, the preview and the execution. Foundations come first. */
export function planRestore(facts: PlanFacts): Step[] {
  const matches = matchTargets(facts);
  const binder = new ReferenceBinder(facts, matches);
  const steps = facts.entries.map((entry): Step => {
    const match = matches.get(entry) ?? NO_MATCH;
    const live = match.live?.snapshot ?? null;
    const {
      changes = [],
      blueprint = null,
      checks,
      ...decided
    } = decide(facts, binder, entry, match);
    const action = checks.some(isBlocker) ? SKIP : decided.action;

    const liveDigest = live && facts.fingerprint(stateText(live));
    const { expectedDigest } = entry.item;
    if (facts.isUndo && changes.length > 0 && liveDigest && liveDigest !== expectedDigest) {
      const message = expectedDigest
        ? 'That later change will be lost.'
        : 'How the restore left it is not known, so a later change may be lost.';
      checks.push(warning('restore_changed_since_restore', message));
    }
    const bindings = [...(blueprint?.bindings ?? [])].map(([key, it]) => [key, identityOf(it)]);
    const digest = digestOf([action, live?.externalId, liveDigest, bindings]);
    return { item: entry.item, action, checks, changes, live, blueprint, digest };
  });
  return steps.sort((a, b) => orderOf(a) - orderOf(b) || priorityOf(a) - priorityOf(b));
}

function decide(facts: PlanFacts, binder: ReferenceBinder, entry: Entry, match: Match): Decision {
  const { item, source } = entry;
  const type = findPolicyType(item.policyType);
  if (!type) return skip(warning('restore_manual_step', 'This version cannot write its type.'));
  const listing = facts.target.policies.get(type.key);
  if (listing instanceof GraphFailure) {
    const lacking = checkPermissions(type, facts.target);
    return skip(lacking[0] ?? blocker('restore_target_unreadable', listing.message));
  }
  if (!source) return planRemoval(facts, type, item, match);

  const live = match.live?.snapshot ?? null;
  if (match.by === 'ambiguous') {
    return skip(blocker('restore_name_ambiguous', 'Its name does not single out one policy.'));
  }
  if (match.by === 'gone' && item.pinnedExternalId) {
    return skip(warning('restore_target_gone', 'The policy to overwrite has been deleted.'));
  }
  if (live && match.by !== 'id' && !isSameKind(source, live)) {
    return skip(blocker('restore_kind_mismatch', `"${live.displayName}" is of another kind.`));
  }
  return decideWrite(facts, match, source, blueprintOf(facts, binder, entry, type, source, live));
}

function blueprintOf(
  { scope, target }: PlanFacts,
  binder: ReferenceBinder,
  entry: Entry,
  type: PolicyType,
  original: PolicySnapshot,
  live: PolicySnapshot | null,
): Blueprint {
  const assigns = scope.includeAssignments && takesAssignments(type, live ?? original);
  const scoped = { ...original, assignments: assigns ? directAssignments(original) : null };
  const local = withSafeState(
    inDirectory(scoped, entry.sourceDirectoryId, target.directoryId),
    live,
  );
  const source = live && entry.isFromTarget ? withLaterValuesCleared(local, live) : local;
  const bindings = referencesOf(source.payload, source.assignments, type).map(
    (reference) => [referenceKey(reference), binder.bind(entry, source, reference)] as const,
  );
  return { type, source, bindings: new Map(bindings) };
}

function decideWrite(
  { scope, target }: PlanFacts,
  match: Match,
  original: PolicySnapshot,
  blueprint: Blueprint,
): Decision {
  const { type, source, bindings } = blueprint;
  const live = match.live?.snapshot ?? null;
  const comparison = compare(live, desiredState(blueprint));
  const { changes, unknown } = comparison;
  const differs = !live || changes.length > 0;
  const manual =
    manualReason(type, source, live ? 'update' : 'create') ??
    (live && whyNotUpdatable(type, changes));
  if (manual && differs) {
    return { action: MANUAL, checks: [warning('restore_manual_step', manual)], changes };
  }
  if (source.evidence.source !== 'full' && !manual) {
    const gaps = source.evidence.warnings.join(' ') || 'The backup holds no more than its name.';
    return skip(blocker('restore_content_missing', gaps));
  }
  const [failure] = match.live?.failures ?? [];
  const isHalfRead = live?.evidence.source === 'metadata_only' || unknown.some(isAssignment);
  if (failure && (differs || isHalfRead)) {
    const lacking = checkPermissions(type, target);
    return skip(lacking[0] ?? blocker('restore_target_unreadable', failure.message));
  }

  const checks = [
    ...checkReferences(type, source, bindings, changes),
    ...checkShortfall(original, live, comparison, scope.includeAssignments),
  ];
  if (!differs) return { action: UNCHANGED, checks, blueprint };

  checks.push(...checkPermissions(type, target));
  if (writesContent({ live, changes })) checks.push(...checkContent(type, source, live));
  if (match.by === 'name') {
    checks.push(warning('restore_matched_by_name', 'It overwrites a policy of the same name.'));
  }
  if (match.by === 'namesake') {
    checks.push(warning('restore_name_repeated', 'Each of them is created.'));
  }
  return { action: live ? UPDATE : CREATE, checks, changes, blueprint };
}

export function writesContent({ live, changes }: Pick<Step, 'live' | 'changes'>): boolean {
  return !live || !changes.every(isAssignment);
}

function skip(check: Check): Decision {
  return { action: SKIP, checks: [check] };
}

/** The same before and after the restore has created the item that it points at. */
function identityOf(binding: Binding): string {
  if (binding.state === 'item') return binding.itemId;
  return binding.state === 'bound' ? binding.id : binding.state;
}

function orderOf({ item, blueprint, live }: Step): number {
  const type = findPolicyType(item.policyType);
  return type ? restoreOrder(type, blueprint?.source ?? live ?? undefined) : 0;
}

/** A priority can be given only once the places before it are taken. */
function priorityOf({ blueprint }: Step): number {
  const priority = blueprint?.source.payload.priority;
  return typeof priority === 'number' ? priority : 0;
}
