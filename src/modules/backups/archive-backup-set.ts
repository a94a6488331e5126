import { setArchived } from '../audit';
import type { Context } from '../core';
import { BackupSource, type BackupSet } from './backup-set.entity';
import { backupSets } from './backup-set.loader';
import type { BackupSetTarget } from './backup-set.type';
import { followImport } from './losses/follow-import';
import { backupSetInUse } from './store-backup-set';

export async function setBackupSetArchived(
  context: Context,
  input: BackupSetTarget,
  archived: boolean,
): Promise<BackupSet> {
  const set = await backupSets.require(context, input.backupSetId, 'backupSetId');
  return setArchived(context, set, archived, { noun: 'backup set' }, async (manager) => {
    if (set.source === BackupSource.IMPORT) await followImport(manager, context, set, archived);
    if (archived || set.source === BackupSource.SAFETY_COPY) return;
    await context.events.publish(manager, backupSetInUse, { backupSetId: set.id });
  });
}
