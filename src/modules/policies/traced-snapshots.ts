import { In, Raw } from 'typeorm';
import { embeddedIds, findPolicyType, guidIn, referencesOf, UNTRACED } from '../../intune';
import type { NamedReference, PolicySnapshot } from '../../intune';
import type { Context } from '../core';
import { PolicyVersion } from './policy-version.entity';
import { Policy } from './policy.entity';
import { readSnapshots } from './snapshot.loader';

const MOST_VERSIONS_READ = 5000;

/**
 * Like `readSnapshots`, with a name for each id that the version could not trace, but that belongs
 * to a stored policy of its tenant or to something that one of them points at.
 */
export async function readTracedSnapshots(
  context: Context,
  versionIds: readonly string[],
): Promise<PolicySnapshot[]> {
  const snapshots = await readSnapshots(context, versionIds);
  const policies = await context.db.manager.findBy(Policy, {
    id: In(snapshots.map(({ identity }) => identity)),
  });
  const traced = new Map<PolicySnapshot, NamedReference[]>();

  for (const tenantId of new Set(policies.map((policy) => policy.tenantId))) {
    const ids = new Set(
      policies.filter((policy) => policy.tenantId === tenantId).map(({ id }) => id),
    );
    const open = snapshots
      .filter(({ identity }) => ids.has(identity))
      .map((snapshot) => ({ snapshot, guids: untracedIn(snapshot) }));
    const known = await objectsWithIds(
      context,
      tenantId,
      open.flatMap(({ guids }) => guids),
    );
    for (const { snapshot, guids } of open)
      traced.set(
        snapshot,
        guids.flatMap((guid) => known.get(guid) ?? []),
      );
  }
  return snapshots.map((snapshot) => ({
    ...snapshot,
    references: [...snapshot.references, ...(traced.get(snapshot) ?? [])],
  }));
}

function untracedIn(snapshot: PolicySnapshot): string[] {
  const { payload, assignments, references } = snapshot;
  const type = findPolicyType(snapshot.type);
  const listed = new Set(
    references.filter(({ kind }) => kind !== UNTRACED).map(({ id }) => guidIn(id)),
  );
  const all = [...referencesOf(payload, assignments, type), ...embeddedIds(type, snapshot)];
  return [...new Set(all.flatMap(({ id }) => guidIn(id) ?? []))].filter(
    (guid) => !listed.has(guid),
  );
}

/** By GUID. Of several names that an object has had, the latest counts. */
async function objectsWithIds(
  { db }: Context,
  tenantId: string,
  guids: readonly string[],
): Promise<Map<string | null, NamedReference>> {
  if (guids.length === 0) return new Map();
  const patterns = [...new Set(guids)].map((guid) => `%${guid}%`);
  const holdsOne = Raw((column) => `CAST(${column} AS text) ILIKE ANY(:patterns)`, { patterns });
  const policies = await db.manager.findBy(Policy, { tenantId, externalId: holdsOne });
  const versions = await db
    .createQueryBuilder(PolicyVersion, 'version')
    .select(['version.id', 'version.namedReferences'])
    .where({ tenantId })
    .andWhere('CAST(version.named_references AS text) ILIKE ANY(:patterns)', { patterns })
    .orderBy('version.capturedAt', 'DESC')
    .limit(MOST_VERSIONS_READ)
    .getMany();
  const objects = [
    ...policies.map(({ policyType: kind, externalId, displayName: name }): NamedReference => ({
      kind,
      id: externalId ?? '',
      name,
      state: 'found',
    })),
    ...versions
      .toReversed()
      .flatMap(({ namedReferences = [] }) =>
        namedReferences.filter(({ state }) => state === 'found'),
      ),
  ];
  return new Map(objects.map((object) => [guidIn(object.id), object]));
}
