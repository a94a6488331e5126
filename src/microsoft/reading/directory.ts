import { DIRECTORY_KINDS, findPolicyType, GROUP, guidIn, isGranted, nameOf } from '../../intune';
import { odataLiteral, odataTypeOf, POLICY_TYPES, referenceKey, textOf } from '../../intune';
import {
  UNTRACED,
  VIRTUAL_GROUPS,
  type DirectoryKind,
  type JsonObject,
  type NamedReference,
} from '../../intune';
import type { ParentLink, PolicyType, Reference } from '../../intune';
import { GraphFailure, orFailure } from '../failure';
import type { GraphClient } from '../graph-client';
import { listObjects } from '../list-objects';
import { pathTo, withQuery } from '../paths';
import { listType } from './list-tenant';

/** Anything that a reference can name. */
type Named = Pick<NamedReference, 'id' | 'subtype'> & { name: string };

/** Graph refuses to search its directory for a longer text. */
const LONGEST_SEARCH = 120;

/** Lists types and names references, asking Graph once for each during one read of a tenant. */
export class TenantDirectory {
  private readonly listings = new Map<string, Promise<JsonObject[]>>();
  private readonly members = new Map<string, Promise<Named[]>>();
  private readonly searches = new Map<string, Promise<Named[]>>();
  private readonly names = new Map<string, Promise<NamedReference>>();
  private readonly parents = new Map<ParentLink, Promise<Map<unknown, string | null>>>();
  private everything?: Promise<Map<string | null, Reference>>;

  constructor(private readonly client: GraphClient) {}

  listing(type: PolicyType): Promise<JsonObject[]> {
    return remembered(this.listings, type.key, () => listType(this.client, type));
  }

  name(reference: Reference): Promise<NamedReference> {
    return remembered(this.names, referenceKey(reference), () => this.lookUp(reference));
  }

  /** Also says whether its name is its alone, which matters to whoever goes by the name. */
  async describe(reference: Reference): Promise<NamedReference> {
    const named = await this.name(reference);
    const { kind, id, name, subtype } = named;
    if (name === null || VIRTUAL_GROUPS.has(id)) return named;
    const namesakes = await orFailure(this.search(kind, name));
    const isAlone =
      !(namesakes instanceof GraphFailure) &&
      namesakes.every((it) => it.id.toLowerCase() === id.toLowerCase() || it.subtype !== subtype);
    return isAlone ? named : { ...named, isNameShared: true };
  }

  /** Everything of a kind with this name, whatever its case. */
  search(kind: string, name: string): Promise<Named[]> {
    return remembered(this.searches, `${kind}/${name}`, async () => {
      const remote = DIRECTORY_KINDS.get(kind);
      const candidates = await (remote?.key
        ? this.searchRemotely(remote, name)
        : this.membersOf(kind));
      // Graph may ignore a filter without saying so.
      return candidates.filter((candidate) => candidate.name.toLowerCase() === name.toLowerCase());
    });
  }

  /** The tenant's object that has this GUID, of whatever kind the connection may read. */
  async trace(guid: string): Promise<NamedReference | null> {
    const listed = (await (this.everything ??= this.listEverything())).get(guid);
    if (listed) return this.describe(listed);
    const kinds = new Set([GROUP, ...(await this.readableKinds(({ key }) => key !== undefined))]);
    const answers = await Promise.all([...kinds].map((kind) => this.name({ kind, id: guid })));
    const found = answers.find(({ state }) => state === 'found');
    if (found) return this.describe(found);
    const hasFailed = answers.some(({ kind, state }) => kind === GROUP && state === 'unknown');
    return hasFailed ? { kind: UNTRACED, id: guid, name: null, state: 'unknown' } : null;
  }

  async parentIdOf(link: ParentLink, id: string): Promise<string | null> {
    return (await remembered(this.parents, link, () => this.parentIds(link))).get(id) ?? null;
  }

  private async parentIds(link: ParentLink): Promise<Map<unknown, string | null>> {
    const type = typeCalled(link.type);
    const families = (await this.listing(type)).map(async (parent) => {
      const children = await listObjects(
        this.client,
        `${pathTo(type.path, parent.id)}/${link.collection}`,
      );
      return children.map((child) => [child.id, textOf(parent.id)] as const);
    });
    return new Map((await Promise.all(families)).flat());
  }

  private async lookUp({ kind, id }: Reference): Promise<NamedReference> {
    const found = await orFailure(this.find(kind, id));
    if (found instanceof GraphFailure) return { kind, id, name: null, state: 'unknown' };
    if (!found) return { kind, id, name: null, state: 'missing' };
    const { name, subtype } = found;
    return { kind, id, name, state: 'found', ...(subtype && { subtype }) };
  }

  private async find(kind: string, id: string): Promise<Named | undefined> {
    const virtualName = kind === GROUP && VIRTUAL_GROUPS.get(id);
    if (virtualName) return { id, name: virtualName };
    const remote = DIRECTORY_KINDS.get(kind);
    if (!remote?.key) return (await this.membersOf(kind)).find((member) => member.id === id);
    const { path, key, nameProperty } = remote;
    const url = key === 'id' ? pathTo(path, id) : `${path}(${key}=${odataLiteral(id)})`;
    const entry = await this.client.find(`${url}?$select=id,${nameProperty}`);
    return entry ? { id, name: textOf(entry[nameProperty]) ?? id } : undefined;
  }

  private membersOf(kind: string): Promise<Named[]> {
    return remembered(this.members, kind, async () => {
      const remote = DIRECTORY_KINDS.get(kind);
      if (remote) {
        const entries = await listObjects(
          this.client,
          `${remote.path}?$select=id,${remote.nameProperty}`,
        );
        return entries.map((entry) => namedIn(remote, entry));
      }
      const type = typeCalled(kind);
      return (await this.listing(type)).map((entry) => {
        const id = textOf(entry.id) ?? '';
        const subtype = kind === 'mobileApps' ? odataTypeOf(entry) : null;
        return { id, name: nameOf(type, entry) ?? id, ...(subtype && { subtype }) };
      });
    });
  }

  private async searchRemotely(remote: DirectoryKind, name: string): Promise<Named[]> {
    const entries = await this.client.list(
      withQuery(remote.path, filterFor(remote.nameProperty, name)),
    );
    return entries.map((entry) => namedIn(remote, entry));
  }

  private async listEverything(): Promise<Map<string | null, Reference>> {
    const kinds = [
      ...POLICY_TYPES.map(({ key }) => key),
      ...(await this.readableKinds(({ key }) => !key)),
    ];
    const lists = kinds.map(async (kind) => {
      const members = await orFailure(this.membersOf(kind));
      return members instanceof GraphFailure
        ? []
        : members.map(({ id }) => [guidIn(id), { kind, id }] as const);
    });
    return new Map((await Promise.all(lists)).flat());
  }

  private async readableKinds(test: (kind: DirectoryKind) => boolean): Promise<string[]> {
    const granted = await this.client.grantedPermissions();
    return [...DIRECTORY_KINDS]
      .filter(([, kind]) => test(kind) && (!granted || isGranted(kind.permission, granted)))
      .map(([name]) => name);
  }
}

/** Narrows a list by as much of a name as a URL can carry, which may be none of it. */
function filterFor(property: string, name: string): string | undefined {
  const [start = ''] = name.slice(0, LONGEST_SEARCH).split(/[\0\p{Cs}]/u);
  if (start === name) return `$filter=${property}%20eq%20${odataLiteral(name)}`;
  return start ? `$filter=startswith(${property},${odataLiteral(start)})` : undefined;
}

function namedIn({ key = 'id', nameProperty }: DirectoryKind, entry: JsonObject): Named {
  const id = textOf(entry[key]) ?? '';
  return { id, name: textOf(entry[nameProperty]) ?? id };
}

function typeCalled(key: string): PolicyType {
  const type = findPolicyType(key);
  if (!type) throw new Error(`No catalog type is called ${key}.`);
  return type;
}

function remembered<Key, Value>(memory: Map<Key, Value>, key: Key, compute: () => Value): Value {
  const value = memory.get(key) ?? compute();
  memory.set(key, value);
  return value;
}
