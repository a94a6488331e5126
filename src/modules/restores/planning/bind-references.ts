import {
  ADMX_DEFINITION,
  APPLICATION,
  DIRECTORY_KINDS,
  findPolicyType,
  GROUP,
} from '../../../intune';
import { manualReason, platformIn, PRINCIPAL, referenceKey } from '../../../intune';
import { accountOf, isMicrosoftConstant, USER } from '../../../intune';
import type { NamedReference, PolicySnapshot } from '../../../intune';
import { SKIP } from '../scope/restore-scope';
import { isFromTarget, type Match } from './match-targets';
import { isGlobalId, policiesOf, type Entry, type PlanFacts, type Sibling } from './plan-facts';
import { isEnforced } from './safe-state';
import { asInSource, usesIn, type SourceUse } from './source-references';

/** What a reference of the source stands for in the target. */
export type Binding =
  /** `isSuccessor`: in its own tenant it is gone, and this one has its name. */
  | { state: 'bound'; id: string; name: string | null; isSuccessor?: boolean }
  /** Another item of the restore. Its id is null until that has been created. */
  | { state: 'item'; itemId: string; id: string | null; name: string }
  /** `dead`: it is gone from the tenant that issued it, and the backup cannot bring it back. */
  | { state: 'skipped' | 'missing' | 'dead' | 'ambiguous' | 'unknown'; name: string | null };

export type Bindings = ReadonlyMap<string, Binding>;

export const SCOPE_TAGS = 'roleScopeTags';

export class ReferenceBinder {
  private readonly mapping: ReadonlyMap<string, string>;

  constructor(
    private readonly facts: PlanFacts,
    private readonly matches: ReadonlyMap<Entry, Match>,
  ) {
    const { groupMapping } = facts.scope;
    this.mapping = new Map(groupMapping.map((it) => [it.sourceGroupId, it.targetGroupId]));
  }

  bindAll(entry: Entry, source: PolicySnapshot): Bindings {
    // A declared use comes before an embedded one of the same reference, and speaks for both.
    const uses = new Map(
      usesIn(source)
        .toReversed()
        .map((use) => [referenceKey(use), use]),
    );
    const keys = [...uses].sort(([a], [b]) => (a < b ? -1 : 1));
    return new Map(keys.map(([key, use]) => [key, this.bind(entry, source, use)]));
  }

  private bind(entry: Entry, source: PolicySnapshot, use: SourceUse): Binding {
    const reference = asInSource(source, use);
    const { kind, id, name } = reference;
    const isOfDirectory = DIRECTORY_KINDS.has(kind) || kind === PRINCIPAL;
    const match = this.matches.get(entry);
    const isLocal = isFromTarget(entry, match);
    const wasDangling = reference.state === 'missing' && kind !== APPLICATION;
    const mapped = isOfDirectory ? this.mapping.get(id.toLowerCase()) : undefined;
    if (mapped === SKIP) {
      const isGone = this.facts.target.directory.get(referenceKey(use))?.state === 'missing';
      return { state: isGone && (isLocal || wasDangling) ? 'dead' : 'skipped', name };
    }
    if (mapped) return this.mappedTo(kind, mapped);

    const trustsId = isLocal || isGlobalId(id);
    const binding = isOfDirectory
      ? this.inDirectory(reference, trustsId)
      : kind === ADMX_DEFINITION
        ? this.definition(id, name)
        : this.object(entry, reference, trustsId);
    if (binding.state === 'bound' && isLocal && isOfDirectory && binding.id !== id) {
      return { ...binding, isSuccessor: true };
    }
    // A policy cannot be given its own id before it has one.
    const namesItself = binding.state === 'item' && binding.itemId === entry.item.id && !binding.id;
    if (namesItself && use.place && isLocal) return { state: 'bound', id, name };
    if ('id' in binding) return binding;

    const live = match?.live?.snapshot ?? null;
    const held = live && (trustsId && holds(live, reference) ? id : sameAccountIn(live, reference));
    // Leaving a reference as the tenant has it, or had it before an undone restore, widens nothing.
    if (held) return { state: 'bound', id: held, name: null };
    // Its own tenant's id is kept where it cannot be checked, or cannot be taken out of a text.
    const isUnchecked = isOfDirectory && kind !== GROUP && binding.state === 'unknown';
    if (
      (this.facts.isUndo && reference.state === 'missing') ||
      (isLocal && (isUnchecked || use.place))
    ) {
      return { state: 'bound', id, name: null };
    }
    // A deleted group has no members, but a deleted location's addresses would be locked out.
    const locksOut = kind === 'namedLocations' && isEnforced(live);
    const isGone = binding.state === 'missing' && (isLocal || wasDangling);
    return isGone && !locksOut && !this.canBringBack(reference) ? { state: 'dead', name } : binding;
  }

  /** A person's word stands for what the connection may not look up. */
  private mappedTo(kind: string, id: string): Binding {
    const found = this.facts.target.directory.get(referenceKey({ kind, id }));
    if (found?.state === 'missing' || (kind === GROUP && found?.state === 'unknown')) {
      return { state: found.state === 'missing' ? 'missing' : 'unknown', name: null };
    }
    return { state: 'bound', id, name: found?.name ?? null };
  }

  private inDirectory(
    { kind, id, name, isNameShared }: NamedReference,
    trustsId: boolean,
  ): Binding {
    const { directory, namesakes } = this.facts.target;
    const found = directory.get(referenceKey({ kind: kind === PRINCIPAL ? GROUP : kind, id }));
    if (found?.state === 'found' && trustsId) return { state: 'bound', id, name: found.name };
    if (isMicrosoftConstant(id) && found?.state === 'missing') return { state: 'missing', name };
    const isOwnNamesake = found?.state === 'found' && found.name === name;
    const ids = isOwnNamesake ? [id] : namesakes.get(referenceKey({ kind, id: name ?? '' }));
    if (found?.state === 'unknown' || ids === null) return { state: 'unknown', name };
    return theOnly(ids ?? [], name, isNameShared);
  }

  private definition(sourceId: string, name: string | null): Binding {
    const id = this.facts.target.definitions.get(sourceId);
    if (id) return { state: 'bound', id, name };
    return { state: id === null ? 'missing' : 'unknown', name };
  }

  private object(from: Entry, reference: NamedReference, trustsId: boolean): Binding {
    const { kind, id } = reference;
    if (kind === SCOPE_TAGS && id === '0') return { state: 'bound', id, name: 'Default' };
    const { entries, links, target } = this.facts;
    const sibling = this.siblingOf(reference);
    const name = reference.name ?? sibling?.displayName ?? null;
    const ofItsKind = (candidates: readonly PolicySnapshot[]): readonly PolicySnapshot[] => {
      const namesakes = candidates.filter(({ displayName }) => displayName === name);
      if (kind !== 'mobileApps') return namesakes;
      return appsLike(
        namesakes,
        reference.subtype ?? sibling?.subtype ?? null,
        from.source?.platform ?? null,
      );
    };

    const peers = entries.filter(
      ({ item, source }) =>
        source?.type === kind && item.sourceTenantId === from.item.sourceTenantId,
    );
    const byId = peers.filter(({ source }) => source?.externalId === id);
    const withoutIds = peers.flatMap(({ source }) =>
      source && (id === name || !source.externalId) ? [source] : [],
    );
    const named = ofItsKind(withoutIds);
    const [peer, ...rivals] =
      byId.length > 0 ? byId : peers.filter(({ source }) => source && named.includes(source));
    if (peer) return rivals.length > 0 ? { state: 'ambiguous', name } : this.item(peer);

    if (!Array.isArray(target.policies.get(kind))) return { state: 'unknown', name };
    const live = policiesOf(target, kind).map(({ snapshot }) => snapshot);
    const withId = (wanted: string | undefined): PolicySnapshot | undefined =>
      live.find(({ externalId }) => externalId === wanted);
    const same = withId(trustsId ? id : undefined) ?? withId(links.get(sibling?.policyId ?? ''));
    if (same?.externalId) return { state: 'bound', id: same.externalId, name: same.displayName };
    const ids = ofItsKind(live).flatMap(({ externalId }) => externalId ?? []);
    return theOnly(ids, name, reference.isNameShared);
  }

  private item(peer: Entry): Binding {
    const { item, source } = peer;
    const id = this.matches.get(peer)?.live?.snapshot.externalId ?? null;
    const type = findPolicyType(item.policyType);
    const willExist = id !== null || (type && source && !manualReason(type, source, 'create'));
    const name = item.displayName;
    return willExist ? { state: 'item', itemId: item.id, id, name } : { state: 'missing', name };
  }

  private siblingOf({ kind, id }: NamedReference): Sibling | undefined {
    return this.facts.siblings.find((it) => it.policyType === kind && it.externalId === id);
  }

  /** Whether adding it to the restore would do. */
  private canBringBack(reference: NamedReference): boolean {
    const sibling = this.siblingOf(reference);
    const type = findPolicyType(reference.kind);
    const payload = { '@odata.type': sibling?.subtype };
    return !!sibling && !!type && !manualReason(type, { payload }, 'create');
  }
}

function holds(live: PolicySnapshot, { kind, id }: NamedReference): boolean {
  return usesIn(live).some((use) => use.id === id && (use.kind === kind || kind === PRINCIPAL));
}

/** Users are mapped by hand, once: after that the policy itself shows who stands for whom. */
function sameAccountIn(
  { references }: PolicySnapshot,
  { kind, name }: NamedReference,
): string | null {
  if (kind !== USER || !name) return null;
  const [user, ...others] = references.filter(
    (it) => it.kind === USER && accountOf(it.name ?? '') === accountOf(name),
  );
  return user && others.length === 0 ? user.id : null;
}

/** Those of its platform, and of its very kind if there are any. A profile uses apps of its own. */
function appsLike(
  namesakes: readonly PolicySnapshot[],
  subtype: string | null,
  platformOfUser: string | null,
): readonly PolicySnapshot[] {
  const platform = subtype ? platformIn(subtype) : platformOfUser;
  const fitting = namesakes.filter(
    (app) => (!subtype && !platform) || platformIn(app.subtype) === platform,
  );
  const alike = fitting.filter((app) => app.subtype === subtype);
  return alike.length > 0 ? alike : fitting;
}

/** A name that the source shares with another object singles out nothing. */
function theOnly(
  [id, ...others]: readonly string[],
  name: string | null,
  isNameShared = false,
): Binding {
  if (!id) return { state: 'missing', name };
  return others.length > 0 || isNameShared
    ? { state: 'ambiguous', name }
    : { state: 'bound', id, name };
}
