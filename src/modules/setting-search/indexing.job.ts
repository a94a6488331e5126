import { setImmediate } from 'node:timers/promises';
import { IsNull, type ObjectLiteral } from 'typeorm';
import { settingsOf } from '../../intune';
import { chunksOf, type EntityClass } from '../../platform/database/rows';
import { enqueue } from '../../platform/jobs/queue';
import { BackupItem, backupSetCreated, backupSets, BackupSource } from '../backups';
import { defineListener, definePeriodicJob, systemContext, type Context } from '../core';
import { chunksToRead, readSnapshots } from '../policies';
import { Tenant } from '../tenants';
import { searchBasisOf } from './setting-search.loader';
import { IndexedBackupSet, SettingIndexEntry } from './setting-index.entity';
import { termsOf, toIndexed, type IndexedSetting } from './terms';

const SETTINGS_AT_ONCE = 2000;
const CATCH_UP_SECONDS = 3600;

export const indexSettings = defineListener(
  'index_settings',
  backupSetCreated,
  async (services, { backupSetId }) => {
    const context = systemContext(services);
    const set = await backupSets.load(context, backupSetId);
    if (!set || set.source === BackupSource.SAFETY_COPY) return;
    const owner = { workspaceId: set.workspaceId, tenantId: set.tenantId };

    const unindexed = await unindexedVersionIds(context, set.id);
    for (const ids of await chunksToRead(context, unindexed, (id) => [id])) {
      const entries: object[] = [];
      for (const [position, snapshot] of (await readSnapshots(context, ids)).entries()) {
        const settings = settingsOf(snapshot, { includeAssignments: false }).map(toIndexed);
        entries.push({ ...owner, id: ids[position], settings, terms: await termsOfAll(settings) });
      }
      await insertMissing(context, SettingIndexEntry, entries);
    }
    await insertMissing(context, IndexedBackupSet, [{ ...owner, id: set.id }]);
  },
);

/** For a relevant backup whose listener gave up, or that is older than the index. */
export const catchUpOnIndexing = definePeriodicJob(
  'catch_up_on_indexing',
  CATCH_UP_SECONDS,
  async (services) => {
    const context = systemContext(services);
    const { manager } = context.db;
    const active = await manager.findBy(Tenant, { archivedAt: IsNull() });
    const bases = await Promise.all(active.map((tenant) => searchBasisOf(context, tenant)));
    for (const { set, isIndexed } of bases) {
      if (!set || isIndexed) continue;
      const options = { key: `index ${set.id}`, background: true };
      await enqueue(manager, indexSettings.name, { backupSetId: set.id }, options);
    }
  },
);

/** Lets requests through now and then, as one policy can have 50,000 settings. */
async function termsOfAll(settings: readonly IndexedSetting[]): Promise<string[]> {
  const terms = new Set<string>();
  for (const chunk of chunksOf(settings, SETTINGS_AT_ONCE)) {
    await setImmediate();
    for (const term of chunk.flatMap(termsOf)) terms.add(term);
  }
  return [...terms];
}

async function unindexedVersionIds({ db }: Context, backupSetId: string): Promise<string[]> {
  const rows = await db
    .createQueryBuilder(BackupItem, 'item')
    .select('item.policyVersionId', 'id')
    .leftJoin(SettingIndexEntry, 'entry', 'entry.id = item.policyVersionId')
    .where({ backupSetId })
    .andWhere('entry.id IS NULL')
    .orderBy('item.policyVersionId')
    .getRawMany<{ id: string }>();
  return rows.map(({ id }) => id);
}

async function insertMissing({ db }: Context, entity: EntityClass, rows: object[]): Promise<void> {
  const insert = db.createQueryBuilder().insert().into<ObjectLiteral>(entity);
  await insert.values(rows).orIgnore().updateEntity(false).execute();
}
