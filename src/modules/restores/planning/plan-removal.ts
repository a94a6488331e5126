import { findPolicyType, labelOfType, referencesOf } from '../../../intune';
import type { PolicySnapshot, PolicyType, Reference } from '../../../intune';
import { GraphFailure, type PolicyReading } from '../../../microsoft';
import { listed } from '../../../platform/wording';
import { isUnlicensed } from '../../connections';
import { RestoreAction } from '../items/item-states';
import type { RestoreItem } from '../items/restore-item.entity';
import { checkPermissions } from './check-content';
import { blocker, warning, type Check } from './checks';
import { changesOfRemoval } from './compare';
import type { Match } from './match-targets';
import { policiesOf, type PlanFacts, type Target } from './plan-facts';
import { skip, type Decision } from './step';

/** An undo removes only what its restore is known to have made, and nothing is known to need. */
export function planRemoval(
  facts: PlanFacts,
  type: PolicyType,
  item: RestoreItem,
  match: Match,
): Decision {
  if (!match.live) {
    const doubt = item.pinnedExternalId ? null : checkUnconfirmed(facts, item);
    return doubt ? skip(doubt) : { action: RestoreAction.UNCHANGED, checks: [] };
  }
  const { snapshot: live, failures } = match.live;
  const objection = failures[0]
    ? blocker('restore_target_unreadable', failures[0].message)
    : (checkUsers(facts, live) ?? checkUnread(facts.target, type));
  if (objection) return skip(objection);
  return {
    action: RestoreAction.REMOVE,
    checks: checkPermissions(type, facts.target),
    changes: changesOfRemoval(live),
  };
}

export function refersTo(
  { references }: { references: readonly Reference[] },
  { type, externalId }: PolicySnapshot,
): boolean {
  return references.some(({ kind, id }) => kind === type && id === externalId);
}

/** A name alone is no ground for deleting, so a person decides. */
function checkUnconfirmed({ target, entries }: PlanFacts, item: RestoreItem): Check | null {
  const pinned = new Set(entries.map((entry) => entry.item.pinnedExternalId));
  const ids = policiesOf(target, item.policyType)
    .filter(({ snapshot }) => snapshot.displayName === item.displayName)
    .flatMap(({ snapshot }) => snapshot.externalId ?? [])
    .filter((id) => !pinned.has(id));
  if (ids.length === 0) return null;
  const message =
    'The restore may have created it, but never learned its id. ' +
    `Look at ${listed(ids)}, of the same name, and remove by hand what is not wanted.`;
  return warning('restore_unverifiable', message);
}

function checkUsers(facts: PlanFacts, removed: PolicySnapshot): Check | null {
  const user = [...facts.target.policies.keys()]
    .flatMap((key) => policiesOf(facts.target, key).map(({ snapshot }) => snapshot))
    .filter((policy) => refersTo(policy, removed))
    .find((policy) => refersTo({ references: lastingReferences(facts, policy) }, removed));
  return user ? warning('restore_still_in_use', `"${user.displayName}" refers to it.`) : null;
}

/** Those of a policy's references that the undo does not write over. */
function lastingReferences(
  { entries, scope }: PlanFacts,
  policy: PolicySnapshot,
): readonly Reference[] {
  const entry = entries.find(
    ({ item }) => item.policyType === policy.type && item.pinnedExternalId === policy.externalId,
  );
  if (!entry) return policy.references;
  const keepsAssignments = entry.source && !(scope.includeAssignments && entry.source.assignments);
  return keepsAssignments ? referencesOf({}, policy.assignments) : [];
}

/** What could not be read may need a foundation too. Intune and Entra share none. */
function checkUnread({ policies }: Target, { segment, service }: PolicyType): Check | null {
  if (segment !== 'foundation') return null;
  const unread = [...policies]
    .filter(([key, listing]) => findPolicyType(key)?.service === service && hasGaps(listing))
    .map(([key]) => labelOfType(key));
  if (unread.length === 0) return null;
  const message = `It is kept, because what could not be read may need it: ${listed(unread)}.`;
  return warning('restore_target_unreadable', message);
}

function hasGaps(listing: PolicyReading[] | GraphFailure): boolean {
  if (listing instanceof GraphFailure) return !isUnlicensed(listing);
  return listing.some(
    ({ snapshot: { evidence } }) =>
      evidence.source === 'metadata_only' || evidence.assignmentCaptureReason === 'read_failed',
  );
}
