import type { EntityManager, SelectQueryBuilder } from 'typeorm';
import { defineLoader, manyEach, type Context } from '../../core';
import { PolicyVersion } from '../../policies';
import type { BackupSet } from '../backup-set.entity';
import { BackupItem, FLAGGED } from '../items/backup-item.entity';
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
async function readSignalGroups(
  items: SelectQueryBuilder<BackupItem>,
  setIds: readonly string[],
): Promise<SignalGroup[][]> {
  const query = items
    .innerJoin(PolicyVersion, 'version', 'version.id = backupItem.policyVersionId')
    .select('count(*)::int', 'count')
    .addSelect('version.policyType', 'policyType')
    .groupBy('version.policyType')
    .andWhere('backupItem.backupSetId = ANY(:setIds)', { setIds })
    .andWhere(`(${FLAGGED})`);
  for (const name of GROUPED_BY) {
    query.addSelect(`backupItem.${name}`, name).addGroupBy(`backupItem.${name}`);
  }
  const groups = await query.getRawMany<SignalGroup & { backupSetId: string }>();
  return manyEach(setIds, groups, (group) => group.backupSetId);
}

export const signalGroupsOf = defineLoader((context, setIds) =>
  readSignalGroups(backupItems.visible(context), setIds),
);

/** By set id, for work that reads within its own transaction. */
export async function readSignalGroupsBySet(
  manager: EntityManager,
  setIds: readonly string[],
): Promise<Map<string, SignalGroup[]>> {
  const groups = await readSignalGroups(
    manager.createQueryBuilder(BackupItem, backupItems.alias),
    setIds,
  );
  return new Map(setIds.map((id, index) => [id, groups[index] ?? []]));
}

export async function qualitySummaryOf(
  context: Context,
  set: BackupSet,
): Promise<BackupSetQualitySummary> {
  return summariseSet(set, await signalGroupsOf(context, set.id));
}
