import { getHeapStatistics } from 'node:v8';
import { Any, In } from 'typeorm';
import { type PolicySnapshot, withGroupId } from '../../../intune';
import { chunksOf } from '../../../platform/database/rows';
import { BackupItem } from '../../backups';
import type { Context } from '../../core';
import { RunStopped } from '../../operations';
import { PolicyVersion, readSnapshots, readTracedSnapshots, sizesOfVersions } from '../../policies';
import { Tenant } from '../../tenants';
import { RestoreItem } from '../items/restore-item.entity';
import { RestoreLink } from '../items/restore-link.entity';
import { RestoreOrigin, type RestoreRun } from '../restore-run.entity';
import { originsOf } from './origins';
import { isGlobalId, SELECTORS, type Sources } from './plan-facts';
import { withoutStandIns } from './stand-ins';

const VERSIONS_PER_READ = 200;

/** A plan holds all of its policies at once, several times over. */
const MOST_MEGABYTES = Math.floor(getHeapStatistics().heap_size_limit / 12 / 1024 ** 2);

export async function readSources(context: Context, restore: RestoreRun): Promise<Sources> {
  const { manager } = context.db;
  const items = await manager
    .createQueryBuilder(RestoreItem, 'item')
    .addSelect('item.storedChanges')
    .where('item.restoreRunId = :id', { id: restore.id })
    .orderBy({ 'item.displayName': 'ASC', 'item.id': 'ASC' })
    .getMany();

  const snapshots = new Map<string | null, PolicySnapshot>();
  const versionIds = items.flatMap((item) => item.policyVersionId ?? []);
  await requireModestSize(context, versionIds);
  for (const ids of chunksOf(versionIds, VERSIONS_PER_READ)) {
    for (const [index, snapshot] of (await readTracedSnapshots(context, ids)).entries()) {
      const assignments = snapshot.assignments?.map(withGroupId) ?? null;
      snapshots.set(ids[index] ?? '', withoutStandIns({ ...snapshot, assignments }));
    }
  }

  const tenantIds = [...new Set(items.map((item) => item.sourceTenantId))];
  const tenants = await manager.findBy(Tenant, { id: In(tenantIds) });
  const origins = await originsOf(context, restore, items);
  const links = await manager.findBy(RestoreLink, { tenantId: restore.tenantId });
  const siblings = await readSiblings(context, restore);
  const stored = restore.backupSetId
    ? []
    : await readReferred(context, restore, [...snapshots.values()]);
  const selectorIds = siblings.filter((it) => SELECTORS.has(it.policyType)).map(({ id }) => id);
  return {
    entries: items.map((item) => ({
      item,
      source: snapshots.get(item.policyVersionId) ?? null,
      sourceDirectoryId: tenants.find(({ id }) => id === item.sourceTenantId)?.externalId ?? null,
      isFromTarget: origins.ofTarget.has(item.policyVersionId),
      isImported: origins.imported.has(item.policyVersionId),
    })),
    siblings: [...siblings, ...stored],
    selectors: await readSnapshots(context, selectorIds),
    links: new Map(links.map((link) => [link.sourcePolicyId, link.targetExternalId])),
  };
}

async function requireModestSize(context: Context, versionIds: readonly string[]): Promise<void> {
  const sizes = [...(await sizesOfVersions(context, versionIds)).values()];
  const megabytes = Math.ceil(sizes.reduce((sum, bytes) => sum + bytes, 0) / 1024 ** 2);
  if (megabytes <= MOST_MEGABYTES) return;
  throw new RunStopped(
    'restore_too_large',
    `Its policies take ${megabytes} MB, and one restore takes at most ${MOST_MEGABYTES}.`,
  );
}

/** Without a set, what the tenant has on record of the objects that the policies point at. */
function readReferred(
  { db }: Context,
  { tenantId, origin }: RestoreRun,
  snapshots: readonly PolicySnapshot[],
): Promise<PolicyVersion[]> {
  const ids =
    origin === RestoreOrigin.UNDO
      ? []
      : snapshots.flatMap(({ references }) => references.map(({ id }) => id));
  return db
    .createQueryBuilder(PolicyVersion, 'version')
    .distinctOn(['version.policyId'])
    .where({ tenantId, externalId: Any(ids.filter(isGlobalId)) })
    .orderBy({ 'version.policyId': 'ASC', 'version.capturedAt': 'DESC' })
    .getMany();
}

async function readSiblings(
  { db }: Context,
  { backupSetId }: RestoreRun,
): Promise<PolicyVersion[]> {
  if (!backupSetId) return [];
  return db
    .createQueryBuilder(PolicyVersion, 'version')
    .innerJoin(BackupItem, 'item', 'item.policyVersionId = version.id')
    .where('item.backupSetId = :backupSetId', { backupSetId })
    .getMany();
}
