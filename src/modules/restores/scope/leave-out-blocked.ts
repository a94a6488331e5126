import { Any, type EntityManager } from 'typeorm';
import { refusal, UserErrorCode } from '../../../platform/errors';
import { BackupItem } from '../../backups';
import type { Context } from '../../core';
import { RestoreItem } from '../items/restore-item.entity';
import { lockDraft, requireRestore } from '../require-restore';
import type { RestoreRun } from '../restore-run.entity';
import type { RestoreRunTarget } from '../restore-run.type';
import { changeScope, digestOfEntries } from './prepare-restore';
import type { RestoreScope } from './restore-scope';

/** The checks also block whatever needs a blocked item, so that goes too. */
export async function leaveOutBlockedItems(
  context: Context,
  input: RestoreRunTarget,
): Promise<RestoreRun> {
  const { restore } = await requireRestore(context, input);
  return context.db.transaction(async (manager) => {
    const draft = await lockDraft(manager, restore.id);
    const items = await manager.findBy(RestoreItem, { restoreRunId: draft.id });
    const entries = items.filter(({ isBlocked }) => !isBlocked);
    if (entries.length === items.length) {
      const message = 'No item is known to be blocked. Run the checks first.';
      throw refusal(UserErrorCode.INVALID_STATE, 'restoreRunId', message);
    }
    if (entries.length === 0) {
      const message = 'Every item is blocked, so nothing would be left to restore.';
      throw refusal(UserErrorCode.INVALID_STATE, 'restoreRunId', message);
    }
    const scope = await narrowedTo(manager, draft.scope, entries);
    return changeScope(manager, context, draft, { scope, entries });
  });
}

async function narrowedTo(
  manager: EntityManager,
  scope: RestoreScope,
  entries: readonly RestoreItem[],
): Promise<RestoreScope> {
  const { backupSetId } = scope;
  if (!backupSetId) return { ...scope, versionsDigest: digestOfEntries(entries) };
  const policyVersionId = Any(entries.flatMap((entry) => entry.policyVersionId ?? []));
  const chosen = await manager.findBy(BackupItem, { backupSetId, policyVersionId });
  return { ...scope, backupItemIds: chosen.map(({ id }) => id).sort() };
}
