import type { EntityManager } from 'typeorm';
import type { Context } from '../../core';
import { PolicyVersion } from '../../policies';
import { BackupSet } from '../backup-set.entity';
import { BackupItem } from '../items/backup-item.entity';
import { comparableSources } from './earlier-policies';
import { endLoss, recordLoss } from './record-loss';

/**
 * The newest import may have been the wrong file. Archiving it ends the loss that it counted, and
 * taking it out of the archive counts that again.
 */
export async function followImport(
  manager: EntityManager,
  context: Context,
  set: BackupSet,
  archived: boolean,
): Promise<void> {
  const { operationRunId } = set;
  if (!operationRunId || (await comparableSources(manager, set)).length === 0) return;
  if (archived) return endLoss(manager, context, operationRunId);

  const policies = await manager
    .createQueryBuilder(PolicyVersion, 'version')
    .innerJoin(BackupItem, 'item', 'item.policyVersionId = version.id')
    .select(['version.id', 'version.policyId', 'version.policyType', 'version.displayName'])
    .where('item.backupSetId = :id', { id: set.id })
    .getMany();
  await recordLoss(manager, { set, operationRunId, policies });
}
