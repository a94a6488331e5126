import { PARENT_ID, readForEach } from '../../../platform/database/for-each-parent';
import { defineLoader } from '../../core';
import { BackupSource } from '../backup-set.entity';
import { backupSets } from '../backup-set.loader';
import { basisOf } from './backup-basis';

const latestAt = (condition: string): string => `(
  SELECT max(own.completed_at) FROM backup_sets own
  WHERE own.tenant_id = ${PARENT_ID} AND own.archived_at IS NULL AND ${condition})`;

/** Nothing from before the latest full backup counts, nor an import that another has replaced. */
const EARLIEST_THAT_COUNTS = `coalesce(
  ${latestAt('own.is_full')},
  CASE WHEN ${latestAt(`own.source = 'LIVE'`)} IS NULL
    THEN ${latestAt(`own.source = 'IMPORT'`)} ELSE '-infinity' END)`;

/** Of the sets that tried the same types with the same result, only the latest can count. */
const SAME_READING = [
  'backupSet.source',
  'backupSet.isFull',
  'CAST("backupSet".policy_types AS text)',
  'CAST("backupSet".unread_coverage AS text)',
];

/** The sets that speak for a tenant, latest first. One statement for any number of tenants. */
export const backupBasisOf = defineLoader(async (context, tenantIds) => {
  const query = backupSets
    .visible(context)
    .andWhere(`backupSet.tenantId = ${PARENT_ID}`)
    .andWhere('backupSet.archivedAt IS NULL')
    .andWhere('backupSet.source <> :safetyCopy', { safetyCopy: BackupSource.SAFETY_COPY })
    .andWhere(`backupSet.completedAt >= ${EARLIEST_THAT_COUNTS}`)
    .distinctOn(SAME_READING);
  for (const column of SAME_READING) query.addOrderBy(column);
  query.addOrderBy('backupSet.completedAt', 'DESC').addOrderBy('backupSet.id', 'DESC');
  return (await readForEach(query, tenantIds)).map(basisOf);
});
