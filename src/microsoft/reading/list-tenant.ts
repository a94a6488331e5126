import type { JsonObject, PolicyType } from '../../intune';
import { GraphFailure, orFailure } from '../failure';
import type { GraphClient } from '../graph-client';
import { listObjects } from '../list-objects';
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
      : { type, failure: null, entries: entries.filter((entry) => !type.isUnused?.(entry)) };
  });
  return Promise.all(listings);
}

export function listType(client: GraphClient, type: PolicyType): Promise<JsonObject[]> {
  return listObjects(client, withQuery(type.path, type.listQuery));
}
