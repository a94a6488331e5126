// What a restore asks of its target tenant, to find the counterpart of each reference.
import { admxDefinitionName, definitionIdOf, isObject, objectsIn } from '../../intune';
import { GROUP, odataLiteral, textOf, VIRTUAL_GROUPS } from '../../intune';
import type { JsonObject, NamedReference, Reference } from '../../intune';
import type { GraphClient } from '../graph-client';
import { pathTo } from '../paths';
import { TenantDirectory } from './directory';

export const DEFINITIONS = 'deviceManagement/groupPolicyDefinitions';

/** Whether each group, user or catalog object is in this tenant, and its name there. */
export function lookUpReferences(
  client: GraphClient,
  references: readonly Reference[],
): Promise<NamedReference[]> {
  const directory = new TenantDirectory(client);
  return Promise.all(references.map((reference) => directory.name(reference)));
}

/** The ids of all the groups, or others of a kind, with this name. Names repeat. */
export async function findByName(
  client: GraphClient,
  kind: string,
  name: string,
): Promise<string[]> {
  const found = await new TenantDirectory(client).search(kind, name);
  if (found.length > 0 || kind !== GROUP) return found.map(({ id }) => id);
  return [...VIRTUAL_GROUPS].filter(([, other]) => isSameName(other, name)).map(([id]) => id);
}

/**
 * This tenant's id for each definition that an administrative template uses, by the id in the
 * payload. Null where it has none, or several that cannot be told apart.
 */
export async function findAdmxDefinitions(
  client: GraphClient,
  payload: JsonObject,
): Promise<Map<string, string | null>> {
  const pairs = objectsIn(payload.definitionValues).map(async (value) => {
    const id = definitionIdOf(value);
    return id ? [[id, await findDefinition(client, id, value)] as const] : [];
  });
  return new Map((await Promise.all(pairs)).flat());
}

async function findDefinition(
  client: GraphClient,
  id: string,
  { definition }: JsonObject,
): Promise<string | null> {
  if (await client.find(pathTo(DEFINITIONS, id))) return id;
  if (!isObject(definition)) return null;
  const name = textOf(definition.displayName);
  const [match, ...others] = (name ? await listNamed(client, DEFINITIONS, name) : []).filter(
    (candidate) => admxDefinitionName(candidate) === admxDefinitionName(definition),
  );
  return match && others.length === 0 ? textOf(match.id) : null;
}

async function listNamed(client: GraphClient, path: string, name: string): Promise<JsonObject[]> {
  const entries = await client.list(`${path}?$filter=displayName%20eq%20${odataLiteral(name)}`);
  // Graph may ignore a filter without saying so.
  return entries.filter(({ displayName }) => isSameName(textOf(displayName) ?? '', name));
}

function isSameName(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}
