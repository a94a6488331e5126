import {
  DIRECTORY_KINDS,
  GROUP,
  POLICY_TYPES,
  PRINCIPAL,
  referenceKey,
  USER,
} from '../../../intune';
import { isName, type NamedReference } from '../../../intune';
import { findAdmxDefinitions, findByName, GraphFailure } from '../../../microsoft';
import { lookUpReferences, orFailure, readTenant } from '../../../microsoft';
import type { GraphClient, PolicyReading, ReadingProgress } from '../../../microsoft';
import { SKIP, type RestoreScope } from '../scope/restore-scope';
import type { Sources, Target } from './plan-facts';
import { asInSource, usesIn } from './source-references';

/** Asks the target for everything that a plan depends on, so that planning itself is pure. */
export async function readTarget(
  client: GraphClient,
  { entries }: Sources,
  scope: RestoreScope,
  report: (progress: ReadingProgress) => Promise<void>,
): Promise<Omit<Target, 'directoryId'>> {
  const snapshots = entries.flatMap(({ source }) => source ?? []);
  const wanted = snapshots.flatMap((source) =>
    usesIn(source).map((use) => asInSource(source, use)),
  );

  // Anything at all may have come to depend on an object that is to be removed.
  const readsAll = snapshots.length < entries.length;
  const keys = new Set([...snapshots.map(({ type }) => type), ...wanted.map(({ kind }) => kind)]);
  const types = POLICY_TYPES.filter(({ key }) => readsAll || keys.has(key));
  const readings: PolicyReading[] = [];
  const receive = (chunk: PolicyReading[], progress: ReadingProgress): Promise<void> => {
    readings.push(...chunk);
    return report(progress);
  };
  const typeReadings = await readTenant(client, types, receive, { includeUnused: true });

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
    ...(await readDirectory(client, wanted, scope)),
    definitions: new Map(
      definitions.flatMap((found) => (found instanceof GraphFailure ? [] : [...found])),
    ),
  };
}

async function readDirectory(
  client: GraphClient,
  references: readonly NamedReference[],
  { groupMapping }: RestoreScope,
): Promise<Pick<Target, 'directory' | 'namesakes'>> {
  const mapping = new Map(groupMapping.map((entry) => [entry.sourceGroupId, entry.targetGroupId]));
  const wanted = references
    .map((reference) => (reference.kind === PRINCIPAL ? { ...reference, kind: GROUP } : reference))
    .filter(({ kind }) => DIRECTORY_KINDS.has(kind));
  const byId = wanted
    .map(({ kind, id }) => {
      const mapped = mapping.get(id.toLowerCase());
      return { kind, id: mapped && mapped !== SKIP ? mapped : id };
    })
    .filter(({ id }) => !isName(id));
  const directory = new Map(
    (await lookUpReferences(client, byId)).map((it) => [referenceKey(it), it]),
  );

  // A user's name holds the domain of their tenant, so no other has it.
  const sought = wanted.flatMap(({ kind, name, id }) =>
    name && kind !== USER && directory.get(referenceKey({ kind, id }))?.name !== name
      ? [{ kind, id: name }]
      : [],
  );
  const searches = [...new Map(sought.map((it) => [referenceKey(it), it]))].map(
    async ([key, { kind, id: name }]) => {
      const ids = await orFailure(findByName(client, kind, name));
      return [key, ids instanceof GraphFailure ? null : ids] as const;
    },
  );
  return { directory, namesakes: new Map(await Promise.all(searches)) };
}
