import { findPolicyType, GROUP, nameOf, referenceKey, textOf } from '../../intune';
import { USER, VIRTUAL_GROUPS } from '../../intune';
import type { JsonObject, NamedReference, ParentLink, PolicyType, Reference } from '../../intune';
import { GraphFailure, orFailure } from '../failure';
import type { GraphClient } from '../graph-client';
import { listObjects } from '../list-objects';
import { pathTo } from '../paths';
import { listType } from './list-tenant';

/** Lists types and names references, asking Graph once for each during one read of a tenant. */
export class TenantDirectory {
  private readonly listings = new Map<string, Promise<JsonObject[]>>();
  private readonly names = new Map<string, Promise<NamedReference>>();
  private readonly parents = new Map<ParentLink, Promise<Map<unknown, string | null>>>();

  constructor(private readonly client: GraphClient) {}

  listing(type: PolicyType): Promise<JsonObject[]> {
    return remembered(this.listings, type.key, () => listType(this.client, type));
  }

  name(reference: Reference): Promise<NamedReference> {
    return remembered(this.names, referenceKey(reference), () => this.lookUp(reference));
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
    const name = await orFailure(this.nameOrNull(kind, id));
    if (name instanceof GraphFailure) return { kind, id, name: null, state: 'unknown' };
    return { kind, id, name, state: name === null ? 'missing' : 'found' };
  }

  private async nameOrNull(kind: string, id: string): Promise<string | null> {
    if (kind === GROUP)
      return VIRTUAL_GROUPS.get(id) ?? this.entraName('groups', id, 'displayName');
    if (kind === USER) return this.entraName('users', id, 'userPrincipalName');
    const type = typeCalled(kind);
    const entry = (await this.listing(type)).find((listed) => listed.id === id);
    return entry ? (nameOf(type, entry) ?? id) : null;
  }

  private async entraName(collection: string, id: string, name: string): Promise<string | null> {
    const entry = await this.client.find(`${pathTo(collection, id)}?$select=id,${name}`);
    return entry && (textOf(entry[name]) ?? id);
  }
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
