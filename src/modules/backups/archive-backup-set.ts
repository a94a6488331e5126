import { setArchived } from '../audit';
import type { Context } from '../core';
import { BackupSource, type BackupSet } from './backup-set.entity';
import { backupSets } from './backup-set.loader';
import type { BackupSetTarget } from './backup-set.type';
import { endLoss } from './losses/record-loss';
import { backupSetInUse } from './store-backup-set';

export async function setBackupSetArchived(
  context: Context,
  input: BackupSetTarget,
  archived: boolean,
): Promise<BackupSet> {
  const set = await backupSets.require(context, input.backupSetId, 'backupSetId');
  return setArchived(context, set, archived, { noun: 'backup set' }, async (manager) => {
    // An import that is archived may have been the wrong file, and then nothing was lost.
    if (archived && set.source === BackupSource.IMPORT && set.operationRunId) {
      await endLoss(manager, context, set.operationRunId);
    }
    if (archived || set.source === BackupSource.SAFETY_COPY) return;
    await context.events.publish(manager, backupSetInUse, { backupSetId: set.id });
  });
}
