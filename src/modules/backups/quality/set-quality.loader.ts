import { defineLoader, manyEach, type Context } from '../../core';
import type { BackupSet } from '../backup-set.entity';
import { FLAGGED } from '../items/backup-item.entity';
import { backupItems } from '../items/backup-item.loader';
import type { BackupSetQualitySummary } from './set-quality.type';
import { summariseSet, type SignalGroup } from './summarise-set';

const GROUPED_BY = [
  'backupSetId',
  'contentComplete',
  'assignmentsFetchFailed',
  'hasOrphanedAssignments',
  'hasIntegrityWarning',
];

/** Touches flagged items only, so a clean set costs one index probe however large it is. */
const signalGroupsOf = defineLoader(async (context, setIds) => {
  const query = backupItems
    .visible(context)
    .select('count(*)::int', 'count')
    .andWhere('backupItem.backupSetId = ANY(:setIds)', { setIds })
    .andWhere(`(${FLAGGED})`);
  for (const name of GROUPED_BY) {
    query.addSelect(`backupItem.${name}`, name).addGroupBy(`backupItem.${name}`);
  }
  const groups = await query.getRawMany<SignalGroup & { backupSetId: string }>();
  return manyEach(setIds, groups, (group) => group.backupSetId);
});

export async function qualitySummaryOf(
  context: Context,
  set: BackupSet,
): Promise<BackupSetQualitySummary> {
  return summariseSet(set, await signalGroupsOf(context, set.id));
}
