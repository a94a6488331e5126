import { findPolicyType, GROUP, POLICY_TYPES, referenceKey, USER } from '../../../intune';
import { referenceUses, type NamedReference, type Reference } from '../../../intune';
import { findAdmxDefinitions, findGroupsByName, GraphFailure } from '../../../microsoft';
import { lookUpReferences, orFailure, readTenant } from '../../../microsoft';
import type { GraphClient, PolicyReading, ReadingProgress } from '../../../microsoft';
import { SKIP, type RestoreScope } from '../scope/restore-scope';
import { nameInSource } from './bind-references';
import { isGlobalId, type Sources, type Target } from './plan-facts';

interface Wanted extends Reference {
  name: string | null;
}

/** Asks the target for everything that a plan depends on, so that planning itself is pure. */
export async function readTarget(
  client: GraphClient,
  { entries }: Sources,
  scope: RestoreScope,
  report: (progress: ReadingProgress) => Promise<void>,
): Promise<Omit<Target, 'directoryId'>> {
  const snapshots = entries.flatMap(({ source }) => source ?? []);
  const wanted = snapshots.flatMap((source) =>
    referenceUses(findPolicyType(source.type), source).map((use) => ({
      ...use,
      name: nameInSource(source, use),
    })),
  );

  // Anything at all may have come to depend on an object that is to be removed.
  const readsAll = snapshots.length < entries.length;
  const keys = new Set([...snapshots.map(({ type }) => type), ...wanted.map(({ kind }) => kind)]);
  const types = POLICY_TYPES.filter(({ key }) => readsAll || keys.has(key));
  const readings: PolicyReading[] = [];
  const typeReadings = await readTenant(client, types, (chunk, progress) => {
    readings.push(...chunk);
    return report(progress);
  });

  const definitions = await Promise.all(
    snapshots.map(({ payload }) => orFailure(findAdmxDefinitions(client, payload))),
  );
  return {
    grantedPermissions: await client.grantedPermissions(),
    policies: new Map(
      typeReadings.map(({ type, failure }) => [
        type.key,
        failure ?? readings.filter(({ snapshot }) => snapshot.type === type.key),
      ]),
    ),
    ...(await readPrincipals(client, wanted, scope)),
    definitions: new Map(
      definitions.flatMap((found) => (found instanceof GraphFailure ? [] : [...found])),
    ),
  };
}

async function readPrincipals(
  client: GraphClient,
  references: readonly Wanted[],
  { groupMapping }: RestoreScope,
): Promise<Pick<Target, 'principals' | 'groupsByName'>> {
  const mapping = new Map(groupMapping.map((entry) => [entry.sourceGroupId, entry.targetGroupId]));
  const wanted = references.filter(({ kind }) => kind === GROUP || kind === USER);
  const byId = wanted
    .map(({ kind, id }) => ({ kind, id: mapping.get(id.toLowerCase()) ?? id }))
    .filter(({ id }) => id !== SKIP && isGlobalId(id));
  const found = await lookUpReferences(client, byId);
  const principals = new Map<string, NamedReference>(found.map((it) => [referenceKey(it), it]));

  const names = wanted
    .filter((use) => use.kind === GROUP && principals.get(referenceKey(use))?.state !== 'found')
    .flatMap(({ name }) => name ?? []);
  const searches = [...new Set(names)].map(async (name) => {
    const groups = await orFailure(findGroupsByName(client, name));
    return [name, groups instanceof GraphFailure ? null : groups.map(({ id }) => id)] as const;
  });
  return { principals, groupsByName: new Map(await Promise.all(searches)) };
}
