import { textOf, type JsonObject, type PolicyType } from '../../intune';
import { GraphFailure, orFailure, unusable } from '../failure';
import type { GraphClient } from '../graph-client';
import { withQuery } from '../paths';

export interface TypeListing {
  type: PolicyType;
  /** Set if the type could not be listed: its objects are then unknown, not absent. */
  failure: GraphFailure | null;
  /** As Graph lists them, each with an id. They may lack content, and hold plain secrets. */
  entries: JsonObject[];
}

/** What the tenant has of each type, without reading any object. Throws only if sign-in fails. */
export async function listTenant(
  client: GraphClient,
  types: readonly PolicyType[],
): Promise<TypeListing[]> {
  await client.grantedPermissions();
  const listings = types.map(async (type): Promise<TypeListing> => {
    const entries = await orFailure(listType(client, type));
    return entries instanceof GraphFailure
      ? { type, failure: entries, entries: [] }
      : { type, failure: null, entries };
  });
  return Promise.all(listings);
}

export async function listType(client: GraphClient, type: PolicyType): Promise<JsonObject[]> {
  const entries = await client.list(withQuery(type.path, type.listQuery));
  if (entries.some((entry) => !textOf(entry.id))) throw unusable('A listed object had no id.');
  // Pages can overlap when the list changes between them.
  return [...new Map(entries.map((entry) => [entry.id, entry])).values()];
}
