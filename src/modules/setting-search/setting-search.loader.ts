import { BackupItem, relevantBackupOf, type BackupSet } from '../backups';
import { defineList, defineLoader, type Context, type PageArgs } from '../core';
import { PolicyVersion } from '../policies';
import { Tenant } from '../tenants';
import { IndexedBackupSet, SettingIndexEntry } from './setting-index.entity';

export interface SearchBasis {
  tenant: Tenant;
  set: BackupSet | null;
  isIndexed: boolean;
}

const isSetIndexed = defineLoader(async (context, setIds) => {
  const indexed = await context.scope
    .restrictToTenants(context.db.createQueryBuilder(IndexedBackupSet, 'indexed'))
    .andWhere('indexed.id = ANY(:setIds)', { setIds })
    .getMany();
  const ids = new Set(indexed.map(({ id }) => id));
  return setIds.map((id) => ids.has(id));
});

/** Only the relevant backup counts: an older one that is indexed would give an outdated answer. */
export async function searchBasisOf(context: Context, tenant: Tenant): Promise<SearchBasis> {
  const set = await relevantBackupOf(context, tenant.id);
  return { tenant, set, isIndexed: set !== null && (await isSetIndexed(context, set.id)) };
}

type EntryArgs = PageArgs & { term: string; setIds: string[] };

export const matchingEntries = defineList<SettingIndexEntry, EntryArgs>({
  parentColumn: 'entry.workspaceId',
  order: () => ({
    name: 'SettingMatch',
    keys: [
      { sql: 'lower(tenant.name)', type: 'text' },
      { sql: 'lower(version.displayName)', type: 'text' },
    ],
    descending: false,
  }),
  query: (context, { term, setIds }) =>
    context.scope
      .restrictToTenants(context.db.createQueryBuilder(SettingIndexEntry, 'entry'))
      .innerJoin(BackupItem, 'item', 'item.policyVersionId = entry.id')
      .innerJoin(PolicyVersion, 'version', 'version.id = entry.id')
      .innerJoin(Tenant, 'tenant', 'tenant.id = entry.tenantId')
      .andWhere('item.backupSetId = ANY(:setIds)', { setIds })
      .andWhere('entry.terms @> CAST(:terms AS bigint[])', { terms: [term] }),
});
