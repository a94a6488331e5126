import { Capability, defineList, NodeKind, type Context } from '../../core';
import { PolicyVersion, policyVersions, wherePolicy } from '../../policies';
import { BackupItem, FLAGGED } from './backup-item.entity';
import { backupItemOrdering, type BackupItemListArgs } from './backup-item.type';

export const backupItems = new NodeKind({
  entity: BackupItem,
  capability: Capability.READ_BACKUPS,
});

export const itemsOfBackupSet = defineList<BackupItem, BackupItemListArgs>({
  parentColumn: 'backupItem.backupSetId',
  order: ({ orderBy }) => backupItemOrdering.resolve(orderBy),
  query(context, { filter }) {
    const query = backupItems
      .visible(context)
      .innerJoin(PolicyVersion, 'version', 'version.id = backupItem.policyVersionId');
    if (filter?.hasDegradations != null) {
      query.andWhere(`${filter.hasDegradations ? '' : 'NOT '}(${FLAGGED})`);
    }
    return wherePolicy(query, 'version', filter);
  },
});

export function versionOfItem(context: Context, item: BackupItem): Promise<PolicyVersion> {
  return policyVersions.loadExisting(context, item.policyVersionId);
}
