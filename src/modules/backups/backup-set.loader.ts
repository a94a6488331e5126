import { PARENT_ID, readForEach } from '../../platform/database/for-each-parent';
import { Capability, defineList, defineLoader, NodeKind, oneEach } from '../core';
import { defineHeavyLoader, whereArchive, whereOneOf } from '../core';
import { BackupSet, BackupSource } from './backup-set.entity';
import { backupSetOrdering, type BackupSetListArgs } from './backup-set.type';

export const backupSets = new NodeKind({ entity: BackupSet, capability: Capability.READ_BACKUPS });

export const backupSetsOfTenant = defineList<BackupSet, BackupSetListArgs>({
  parentColumn: 'backupSet.tenantId',
  order: ({ orderBy }) => backupSetOrdering.resolve(orderBy),
  query(context, { filter }) {
    const query = whereArchive(backupSets.visible(context), filter?.archive);
    whereOneOf(query, 'backupSet.source', filter?.sources);
    return query;
  },
});

/** The set that speaks for a tenant: its latest that is neither archived nor a safety copy. */
export const relevantBackupOf = defineLoader(async (context, tenantIds) => {
  const query = backupSets
    .visible(context)
    .andWhere(`backupSet.tenantId = ${PARENT_ID}`)
    .andWhere('backupSet.archivedAt IS NULL')
    .andWhere('backupSet.source <> :safetyCopy', { safetyCopy: BackupSource.SAFETY_COPY })
    .orderBy({ 'backupSet.completedAt': 'DESC', 'backupSet.id': 'DESC' })
    .limit(1);
  return (await readForEach(query, tenantIds)).map(([latest]) => latest ?? null);
});

export const backupSetOfRun = defineLoader(async (context, runIds) => {
  const sets = await backupSets
    .visible(context)
    .andWhere('backupSet.operationRunId = ANY(:runIds)', { runIds })
    .getMany();
  return oneEach(runIds, sets, (set) => set.operationRunId ?? '');
});

export const fileNotesOf = defineHeavyLoader(BackupSet, ['fileNotes'], async (context, setIds) => {
  const sets = await backupSets
    .visible(context)
    .addSelect('backupSet.fileNotes')
    .andWhere('backupSet.id = ANY(:setIds)', { setIds })
    .getMany();
  return oneEach(setIds, sets, (set) => set.id).map(
    (set) => set?.fileNotes ?? { unreadable: [], skipped: [] },
  );
});
