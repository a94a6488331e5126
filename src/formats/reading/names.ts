import { ADMX_DEFINITION, admxDefinitionName, mapReferences, objectsBelow } from '../../intune';
import { referenceKey, referencesOf, textOf, VIRTUAL_GROUPS, GROUP } from '../../intune';
import { embeddedIds, guidIn, isName } from '../../intune';
import type { JsonObject, NamedReference, Reference } from '../../intune';
import type { Draft } from '../tools/tool';

const BUILT_IN: readonly NamedReference[] = [
  { kind: 'roleScopeTags', id: '0', name: 'Default', state: 'found' },
  ...[...VIRTUAL_GROUPS].map(([id, name]) => ({ kind: GROUP, id, name, state: 'found' as const })),
];

interface Resolved {
  payload: JsonObject;
  assignments: JsonObject[] | null;
  references: NamedReference[];
}

/** What an export knows of the objects that its policies point at. */
export class NameDirectory {
  private readonly byId = new Map<string, NamedReference>();
  /** Null where several objects share the name. */
  private readonly idByName = new Map<string, string | null>();

  private readonly byGuid = new Map<string | null, NamedReference>();

  constructor(names: readonly NamedReference[]) {
    const all = [...BUILT_IN, ...names];
    const labelOf = ({ kind, name, subtype }: NamedReference): string =>
      JSON.stringify([kind, name, subtype]);
    const owners = new Map<string, Set<string>>(all.map((entry) => [labelOf(entry), new Set()]));
    for (const entry of all) owners.get(labelOf(entry))?.add(entry.id);

    for (const entry of all) {
      const isAlone = entry.name === null || owners.get(labelOf(entry))?.size === 1;
      const known = isAlone ? entry : { ...entry, isNameShared: true as const };
      this.byId.set(referenceKey(entry), known);
      this.byGuid.set(guidIn(entry.id), known);
      const key = referenceKey({ kind: entry.kind, id: entry.name ?? '' });
      const isShared = this.idByName.has(key) && this.idByName.get(key) !== entry.id;
      this.idByName.set(key, isShared ? null : entry.id);
    }
  }

  /**
   * Puts ids in the place of names where the export has both. An export says nothing of objects
   * that it does not name, so those are not listed: neither as found nor as a failed look-up.
   */
  resolve(draft: Draft, listed: JsonObject[] | null): Resolved {
    const { type } = draft;
    const content = { payload: draft.payload, assignments: listed };
    const { payload, assignments } = mapReferences(type, content, (use) => this.idFor(use));
    const own = new Map(draft.names.toReversed().map((entry) => [referenceKey(entry), entry]));
    const expanded = expandedIn(draft.payload);
    const declared = referencesOf(payload, assignments, type).flatMap((reference) => {
      const key = referenceKey(reference);
      return own.get(key) ?? this.byId.get(key) ?? describe(reference, expanded) ?? [];
    });
    const traced = embeddedIds(type, { payload, assignments }).flatMap(
      ({ id }) => this.byGuid.get(id) ?? [],
    );
    const references = new Map([...traced, ...declared].map((it) => [referenceKey(it), it]));
    return { payload, assignments, references: [...references.values()] };
  }

  private idFor(reference: Reference): string {
    const key = referenceKey(reference);
    return this.byId.has(key) ? reference.id : (this.idByName.get(key) ?? reference.id);
  }
}

/** Graph expands some references in place, names included. Of two with an id, the first counts. */
function expandedIn(payload: JsonObject): Map<unknown, JsonObject> {
  const named = [...objectsBelow(payload)].filter((it) => it !== payload && textOf(it.displayName));
  return new Map(named.toReversed().map((object) => [object.id, object]));
}

function describe(
  reference: Reference,
  expanded: ReadonlyMap<unknown, JsonObject>,
): NamedReference | null {
  const { kind, id } = reference;
  const object = expanded.get(id) ?? {};
  const stated = kind === ADMX_DEFINITION ? admxDefinitionName(object) : textOf(object.displayName);
  const name = stated ?? (isName(id) ? id : null);
  return name ? { ...reference, name, state: 'found' } : null;
}
