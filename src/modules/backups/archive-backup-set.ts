import { setArchived } from '../audit';
import type { Context } from '../core';
import type { BackupSet } from './backup-set.entity';
import { backupSets } from './backup-set.loader';
import type { BackupSetTarget } from './backup-set.type';

export async function setBackupSetArchived(
  context: Context,
  input: BackupSetTarget,
  archived: boolean,
): Promise<BackupSet> {
  const set = await backupSets.require(context, input.backupSetId, 'backupSetId');
  return setArchived(context, set, archived, { noun: 'backup set' });
}
