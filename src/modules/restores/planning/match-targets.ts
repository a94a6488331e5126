import { isMicrosoftsOwn, omit, type PolicySnapshot } from '../../../intune';
import type { PolicyReading } from '../../../microsoft';
import { RestoreItemOutcome } from '../items/item-states';
import { isGlobalId, policiesOf, type Entry, type PlanFacts } from './plan-facts';

export interface Match {
  live: PolicyReading | null;
  /** `gone`: the scope or the journal names a policy that is not there. */
  by: 'id' | 'link' | 'name' | 'none' | 'gone' | 'ambiguous' | 'namesake';
}

const DEFAULT_SCOPE_TAG = '0';

/** Finds each entry's counterpart in the target. No live policy is given to two entries. */
export function matchTargets(facts: PlanFacts): Map<Entry, Match> {
  const matches = new Map<Entry, Match>();
  for (const type of new Set(facts.entries.map(({ item }) => item.policyType))) {
    const entries = facts.entries.filter(({ item }) => item.policyType === type);
    for (const [entry, match] of matchType(facts, type, entries)) matches.set(entry, match);
  }
  return matches;
}

/** Whether its ids are the target's. An import shows that by holding a policy that the target has. */
export function isFromTarget(
  { source, isImported, isFromTarget }: Entry,
  match: Match | undefined,
): boolean {
  if (!isImported || !source) return isFromTarget;
  // What Microsoft supplies can have the same id in every tenant.
  if (isMicrosoftsOwn({ type: source.type, payload: omit(source.payload, ['isAssigned']) }))
    return false;
  return isFromTarget || (match?.by === 'id' && isGlobalId(source.externalId ?? ''));
}

function matchType(facts: PlanFacts, type: string, entries: Entry[]): Map<Entry, Match> {
  const free = new Map(policiesOf(facts.target, type).map((it) => [it.snapshot.externalId, it]));
  const matches = new Map<Entry, Match>();
  const unmatched = (): Entry[] => entries.filter((entry) => !matches.has(entry));
  const claim = (entry: Entry, id: string | null | undefined, by: Match['by']): void => {
    const live = id ? free.get(id) : undefined;
    if (!live) return;
    matches.set(entry, { live, by });
    free.delete(live.snapshot.externalId);
  };

  for (const entry of entries) {
    const id = fixedIdOf(entry);
    claim(entry, id, 'link');
    if (id && !matches.has(entry)) matches.set(entry, { live: null, by: 'gone' });
  }
  for (const entry of unmatched()) claim(entry, ownIdOf(entry), 'id');
  for (const entry of unmatched())
    claim(entry, facts.links.get(entry.source?.identity ?? ''), 'link');

  // What stands for another policy of the backup is not this one, even under the same name.
  for (const { policyId, policyType, externalId } of facts.siblings) {
    if (policyType !== type) continue;
    if (externalId && isGlobalId(externalId)) free.delete(externalId);
    free.delete(facts.links.get(policyId) ?? null);
  }

  const matchByName = (contenders: Entry[]): void => {
    const pool = [...free.values()];
    for (const entry of contenders) {
      const [live, ...others] = pool.filter(({ snapshot }) => isNamesake(entry.source, snapshot));
      const rivals = contenders.filter(({ source }) =>
        isNamesake(source, live?.snapshot ?? entry.source),
      );
      if (!live) matches.set(entry, { live: null, by: rivals.length > 1 ? 'namesake' : 'none' });
      else if (others.length === 0 && rivals.length === 1)
        claim(entry, live.snapshot.externalId, 'name');
      else matches.set(entry, { live: null, by: 'ambiguous' });
    }
  };
  // A creation that was cut short has first call on what it may have left behind.
  matchByName(unmatched().filter(({ item }) => item.outcome === RestoreItemOutcome.WRITING));
  matchByName(unmatched());
  return matches;
}

function fixedIdOf({ item }: Entry): string | null {
  const isBegun = item.outcome !== RestoreItemOutcome.PENDING;
  return item.pinnedExternalId ?? (isBegun ? item.targetExternalId : null);
}

function ownIdOf({ source, isFromTarget }: Entry): string | null {
  const id = source?.externalId;
  if (!id) return null;
  const isDefaultTag = source.type === 'roleScopeTags' && id === DEFAULT_SCOPE_TAG;
  return isFromTarget || isDefaultTag || isGlobalId(id) ? id : null;
}

function isNamesake(a: PolicySnapshot | null, b: PolicySnapshot | null): boolean {
  return a !== null && b !== null && a.displayName === b.displayName && isSameKind(a, b);
}

/** One cannot be turned into the other, unless both agree wherever both say. */
export function isSameKind(a: PolicySnapshot, b: PolicySnapshot): boolean {
  const agree = (x: string | null, y: string | null): boolean => !x || !y || x === y;
  return agree(a.subtype, b.subtype) && agree(a.platform, b.platform);
}
