import type { EntityManager } from 'typeorm';
import { BackupSet, summariseSet } from '../../backups';
import { RestoreRun } from '../restore-run.entity';
import { warning, type Check } from './checks';

/** Warns if the restore takes the whole of a set that could not read some type or file. */
export async function checkSource(manager: EntityManager, restore: RestoreRun): Promise<Check[]> {
  const { backupSetId: id, itemCount } = restore;
  const set = id ? await manager.findOneByOrFail(BackupSet, { id }) : null;
  if (!set || itemCount < set.itemCount) return [];
  const { hasDegradations, summaryMessage } = summariseSet(set, []);
  return hasDegradations ? [warning('restore_set_incomplete', summaryMessage)] : [];
}
