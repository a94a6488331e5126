import { findPolicyType, referenceKey, takesAssignments, withTenantBoundOf } from '../../../intune';
import type { PolicySnapshot, PolicyType } from '../../../intune';
import { GraphFailure } from '../../../microsoft';
import { RestoreAction } from '../items/item-states';
import { digestOf } from '../scope/restore-scope';
import { ReferenceBinder, type Binding } from './bind-references';
import { checkPermissions } from './check-content';
import { checkSignature, checkTransfer } from './check-foreign';
import { boundSelectors } from './check-reach';
import { blocker, isBlocker, warning, type Check } from './checks';
import { directAssignments, stateText } from './compare';
import { desiredState, inDirectory } from './desired-state';
import type { Blueprint } from './desired-state';
import { resetLaterValues } from './later-values';
import { isFromTarget, isSameKind, matchTargets, type Match } from './match-targets';

import type { Entry, PlanFacts } from './plan-facts';
import { planRemoval } from './plan-removal';
import { planWrite } from './plan-write';
import { withSafeState } from './safe-state';
import { skip, type Decision, type Step } from './step';

const NO_MATCH: Match = { live: null, by: 'none' };

/** The one plan behind the checks, the preview and the execution. */
export function planRestore(facts: PlanFacts): Step[] {
  const matches = matchTargets(facts);
  const binder = new ReferenceBinder(facts, matches);
  return facts.entries.map((entry): Step => {
    const match = matches.get(entry) ?? NO_MATCH;
    const live = match.live?.snapshot ?? null;
    const {
      changes = [],
      blueprint = null,
      checks,
      ...decided
    } = decide(facts, binder, entry, match);
    const action = checks.some(isBlocker) ? RestoreAction.SKIP : decided.action;

    const liveDigest = live && facts.fingerprint(stateText(live));
    const { expectedDigest } = entry.item;
    if (facts.isUndo && changes.length > 0 && liveDigest && liveDigest !== expectedDigest) {
      const message = expectedDigest
        ? 'That later change will be lost.'
        : 'How the restore left it is not known, so a later change may be lost.';
      checks.push(warning('restore_changed_since_restore', message));
    }
    const referred = blueprint && stateOfReferences(facts, blueprint);
    const digest = digestOf([action, live?.externalId, liveDigest, referred]);
    return { item: entry.item, action, checks, changes, live, blueprint, digest };
  });
}

function decide(facts: PlanFacts, binder: ReferenceBinder, entry: Entry, match: Match): Decision {
  const { item, source } = entry;
  // A scope tag's id is a small number, and would name another tag in another directory.
  const { pinnedDirectoryId } = facts.scope;
  if (pinnedDirectoryId && pinnedDirectoryId !== facts.target.directoryId) {
    const message = `It was prepared for the directory ${pinnedDirectoryId}.`;
    return skip(blocker('restore_directory_changed', message));
  }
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
  const { directoryId } = facts.target;
  const isForeign = !isFromTarget(entry, match);
  const lent = isForeign ? withTenantBoundOf(source, live) : source;
  const local =
    entry.isFromTarget && !entry.isImported
      ? lent
      : inDirectory(lent, entry.sourceDirectoryId, directoryId);
  const scoped = withSafeState(withAssignmentsInScope(facts, type, local, live), live);
  const reset = live
    ? resetLaterValues(scoped, isForeign ? withTenantBoundOf(live, null) : live)
    : { source: scoped, checks: [] };
  const blueprint = { type, source: reset.source, bindings: binder.bindAll(entry, reset.source) };
  const decision = planWrite(facts, item, match, source, blueprint);
  if (!decision.blueprint) return decision;

  const desired = desiredState(decision.blueprint);
  const transfer = {
    original: source,
    desired,
    live,
    changes: decision.changes ?? [],
    directoryId,
  };
  const found = isForeign ? checkTransfer(transfer) : checkBaselineAge(facts, blueprint);
  return {
    ...decision,
    checks: [...decision.checks, ...reset.checks, ...found, ...checkSignature(transfer)],
  };
}

function withAssignmentsInScope(
  { scope }: PlanFacts,
  type: PolicyType,
  source: PolicySnapshot,
  live: PolicySnapshot | null,
): PolicySnapshot {
  const assigns = scope.includeAssignments && takesAssignments(type, live ?? source);
  return { ...source, assignments: assigns ? directAssignments(source) : null };
}

/** A baseline goes on asking for what has been deleted since it was captured. */
function checkBaselineAge({ scope, isUndo }: PlanFacts, { source, bindings }: Blueprint): Check[] {
  const isOutdated = source.references.some(
    (it) => it.state === 'found' && bindings.get(referenceKey(it))?.state === 'dead',
  );
  if (!isOutdated || scope.backupSetId || isUndo) return [];
  return [
    warning('restore_baseline_outdated', 'The finding stays until the baseline is captured again.'),
  ];
}

/** What the references lead to, and whom the filters and locations among them select. */
function stateOfReferences(facts: PlanFacts, blueprint: Blueprint): string[] {
  return [
    ...[...blueprint.bindings].map(([key, binding]) => `${key} ${identityOf(binding)}`),
    ...boundSelectors(facts, blueprint).map(({ live }) => stateText(live)),
  ];
}

/** The same before and after the restore has created the item that it points at. */
function identityOf(binding: Binding): string {
  if (binding.state === 'item') return binding.itemId;
  return binding.state === 'bound' ? binding.id : binding.state;
}
