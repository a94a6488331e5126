import { ADMX_DEFINITION, findPolicyType, GROUP, isObject, manualReason } from '../../../intune';
import { groupIdOf, referenceKey, textOf, USER } from '../../../intune';
import type { PolicySnapshot, Reference } from '../../../intune';
import { SKIP } from '../scope/restore-scope';
import type { Match } from './match-targets';
import { isGlobalId, policiesOf, type Entry, type PlanFacts } from './plan-facts';

/** What a reference of the source stands for in the target. */
export type Binding =
  | { state: 'bound'; id: string; name: string | null }
  /** Another item of the restore. Its id is null until that has been created. */
  | { state: 'item'; itemId: string; id: string | null; name: string }
  | { state: 'skipped' | 'missing' | 'ambiguous' | 'unknown'; name: string | null };

export type Bindings = ReadonlyMap<string, Binding>;

export const SCOPE_TAGS = 'roleScopeTags';

export function nameInSource(source: PolicySnapshot, { kind, id }: Reference): string | null {
  const listed = source.references.find((other) => other.kind === kind && other.id === id);
  const inline = source.assignments?.find((assignment) => groupIdOf(assignment) === id)?.target;
  const inlineName = isObject(inline) ? textOf(inline.groupName) : null;
  // Some exports hold a name where the id belongs.
  const isName = !isGlobalId(id) && !/^\d+$/.test(id);
  return listed?.name ?? inlineName ?? (isName ? id : null);
}

export class ReferenceBinder {
  private readonly mapping: ReadonlyMap<string, string>;

  constructor(
    private readonly facts: PlanFacts,
    private readonly matches: ReadonlyMap<Entry, Match>,
  ) {
    const { groupMapping } = facts.scope;
    this.mapping = new Map(groupMapping.map((it) => [it.sourceGroupId, it.targetGroupId]));
  }

  bind(entry: Entry, source: PolicySnapshot, reference: Reference): Binding {
    const { kind, id } = reference;
    const name = nameInSource(source, reference);
    const isPrincipal = kind === GROUP || kind === USER;
    const mapped = isPrincipal ? this.mapping.get(id.toLowerCase()) : undefined;
    if (mapped === SKIP) return { state: 'skipped', name };
    if (mapped) return this.principal({ kind, id: mapped }, null);

    const match = this.matches.get(entry);
    const isLocal =
      entry.isFromTarget || (match?.by === 'id' && isGlobalId(source.externalId ?? ''));
    const binding = isPrincipal
      ? this.principal(reference, name)
      : kind === ADMX_DEFINITION
        ? this.definition(id, name)
        : this.object(entry, reference, name, isLocal || isGlobalId(id));
    if ('id' in binding) return binding;

    // Leaving a reference as the tenant has it, or had it before an undone restore, widens nothing.
    const isHeld = match?.live?.snapshot.references.some((it) => it.kind === kind && it.id === id);
    const wasDangling = source.references.some((it) => it.id === id && it.state === 'missing');
    // Backups do not ask for the permission to read users, and an id is kept, not dropped.
    const isOwnUser = kind === USER && binding.state === 'unknown' && isLocal;
    const stays =
      (isHeld && (isLocal || isGlobalId(id))) || (this.facts.isUndo && wasDangling) || isOwnUser;
    return stays ? { state: 'bound', id, name: null } : binding;
  }

  private principal(reference: Reference, name: string | null): Binding {
    const { principals, groupsByName } = this.facts.target;
    const found = principals.get(referenceKey(reference));
    if (found?.state === 'found') return { state: 'bound', id: found.id, name: found.name };
    const ids = name && reference.kind === GROUP ? groupsByName.get(name) : [];
    if (found?.state === 'unknown' || !ids) return { state: 'unknown', name };
    return theOnly(ids, name);
  }

  private definition(sourceId: string, name: string | null): Binding {
    const id = this.facts.target.definitions.get(sourceId);
    if (id) return { state: 'bound', id, name };
    return { state: id === null ? 'missing' : 'unknown', name };
  }

  private object(
    from: Entry,
    { kind, id }: Reference,
    known: string | null,
    trustsId: boolean,
  ): Binding {
    if (kind === SCOPE_TAGS && id === '0') return { state: 'bound', id, name: 'Default' };
    const { entries, siblings, links, target } = this.facts;
    const sibling = siblings.find((it) => it.policyType === kind && it.externalId === id);
    const name = known ?? sibling?.displayName ?? null;

    const peers = entries.filter(
      ({ item, source }) =>
        source?.type === kind && item.sourceTenantId === from.item.sourceTenantId,
    );
    const hasNoIds = ({ source }: Entry): boolean => id === name || !source?.externalId;
    const byId = peers.filter(({ source }) => source?.externalId === id);
    const byName = peers.filter((peer) => hasNoIds(peer) && peer.source?.displayName === name);
    const [peer, ...rivals] = byId.length > 0 ? byId : byName;
    if (peer) return rivals.length > 0 ? { state: 'ambiguous', name } : this.item(peer);

    if (!Array.isArray(target.policies.get(kind))) return { state: 'unknown', name };
    const live = policiesOf(target, kind).map(({ snapshot }) => snapshot);
    const withId = (wanted: string | undefined): PolicySnapshot | undefined =>
      live.find(({ externalId }) => externalId === wanted);
    const same = withId(trustsId ? id : undefined) ?? withId(links.get(sibling?.policyId ?? ''));
    if (same?.externalId) return { state: 'bound', id: same.externalId, name: same.displayName };
    const namesakes = live.filter(({ displayName }) => displayName === name);
    return theOnly(
      namesakes.flatMap(({ externalId }) => externalId ?? []),
      name,
    );
  }

  private item(peer: Entry): Binding {
    const { item, source } = peer;
    const id = this.matches.get(peer)?.live?.snapshot.externalId ?? null;
    const type = findPolicyType(item.policyType);
    const willExist = id !== null || (type && source && !manualReason(type, source, 'create'));
    const name = item.displayName;
    return willExist ? { state: 'item', itemId: item.id, id, name } : { state: 'missing', name };
  }
}

function theOnly([id, ...others]: readonly string[], name: string | null): Binding {
  if (!id) return { state: 'missing', name };
  return others.length > 0 ? { state: 'ambiguous', name } : { state: 'bound', id, name };
}
