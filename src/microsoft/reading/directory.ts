import { findPolicyType, GROUP, nameOf, referenceKey, textOf, VIRTUAL_GROUPS } from '../../intune';
import type { JsonObject, NamedReference, PolicyType, Reference } from '../../intune';
import { GraphFailure, orFailure } from '../failure';
import type { GraphClient } from '../graph-client';

/** Lists types and names references, asking Graph once for each during one read of a tenant. */
export class TenantDirectory {
  private readonly listings = new Map<string, Promise<JsonObject[]>>();
  private readonly names = new Map<string, Promise<NamedReference>>();

  constructor(private readonly client: GraphClient) {}

  listing(type: PolicyType): Promise<JsonObject[]> {
    const listing = this.listings.get(type.key) ?? this.list(type);
    this.listings.set(type.key, listing);
    return listing;
  }

  name(reference: Reference): Promise<NamedReference> {
    const named = this.names.get(referenceKey(reference)) ?? this.lookUp(reference);
    this.names.set(referenceKey(reference), named);
    return named;
  }

  private async list(type: PolicyType): Promise<JsonObject[]> {
    const entries = await this.client.list(
      type.path + (type.listQuery ? `?${type.listQuery}` : ''),
    );
    if (entries.some((entry) => !textOf(entry.id))) {
      throw new GraphFailure('provider_response_invalid', 'A listed object had no id.');
    }
    // Pages can overlap when the list changes between them.
    return [...new Map(entries.map((entry) => [entry.id, entry])).values()];
  }

  private async lookUp(reference: Reference): Promise<NamedReference> {
    const name = await orFailure(
      reference.kind === GROUP ? this.groupName(reference.id) : this.listedName(reference),
    );
    if (name instanceof GraphFailure) return { ...reference, name: null, state: 'unknown' };
    return { ...reference, name, state: name === null ? 'missing' : 'found' };
  }

  private async groupName(id: string): Promise<string | null> {
    const virtual = VIRTUAL_GROUPS.get(id);
    if (virtual) return virtual;
    const path = `groups/${encodeURIComponent(id)}?$select=id,displayName`;
    const group = await orFailure(this.client.get(path));
    if (!(group instanceof GraphFailure)) return textOf(group.displayName) ?? id;
    if (group.reasonCode === 'provider_not_found') return null;
    throw group;
  }

  private async listedName({ kind, id }: Reference): Promise<string | null> {
    const type = findPolicyType(kind);
    if (!type) throw new Error(`No catalog type is called ${kind}.`);
    const entry = (await this.listing(type)).find((listed) => listed.id === id);
    return entry ? (nameOf(type, entry) ?? id) : null;
  }
}
