import { refusal, UserErrorCode } from '../../../platform/errors';
import type { Context } from '../../core';
import { RestoreAction, RestoreItemOutcome } from '../items/item-states';
import { RestoreItem } from '../items/restore-item.entity';
import { restoreItems } from '../items/restore-item.loader';
import { requireRestore } from '../require-restore';
import { RestoreOrigin, type RestoreRun } from '../restore-run.entity';
import type { UndoRestoreInput } from '../restore-run.type';
import { insertRestore, scopeOfEntries, type ScopeEntry } from '../scope/prepare-restore';
import { hasChangedTenant } from './tally-items';

const { APPLIED, FAILED, INTERRUPTED } = RestoreItemOutcome;

/** Prepares a draft, which must pass every gate that the restore itself passed. */
export async function undoRestore(context: Context, input: UndoRestoreInput): Promise<RestoreRun> {
  const { tenant, restore } = await requireRestore(context, input);
  if (!restore.completedAt) {
    const message = 'Only a restore that has ended can be undone.';
    throw refusal(UserErrorCode.INVALID_STATE, 'restoreRunId', message);
  }
  const writtenTo = restore.previewBasis?.directoryId;
  if (writtenTo && writtenTo !== tenant.externalId) {
    const message = 'This restore wrote to another directory than the tenant has now.';
    throw refusal(UserErrorCode.INVALID_STATE, 'restoreRunId', message);
  }
  const items = await context.db.manager.findBy(RestoreItem, { restoreRunId: restore.id });
  const entries = chosenOf(items, input.restoreItemIds).flatMap((item) => reversalOf(item) ?? []);
  if (entries.length === 0) {
    const message = 'Nothing was written that could be undone.';
    throw refusal(UserErrorCode.INVALID_STATE, 'restoreRunId', message);
  }
  return context.db.transaction((manager) =>
    insertRestore(manager, context, {
      tenant,
      origin: RestoreOrigin.UNDO,
      undoesRestoreRunId: restore.id,
      scope: scopeOfEntries(tenant, entries, restore.scope.includeAssignments),
      entries,
    }),
  );
}

function chosenOf(items: RestoreItem[], globalIds: string[] | null | undefined): RestoreItem[] {
  if (!globalIds) return items;
  const ids = new Set(globalIds.map((id) => restoreItems.localId(id, 'restoreItemIds')));
  const chosen = items.filter(({ id }) => ids.has(id));
  if (chosen.length === ids.size) return chosen;
  throw refusal(UserErrorCode.NOT_FOUND, 'restoreItemIds', 'An item is not in this restore.');
}

/**
 * A write that failed or was cut short may have had an effect, so it is reversed too. A creation
 * whose id was never learned is pinned to nothing, and the plan looks for its name.
 */
function reversalOf(item: RestoreItem): ScopeEntry | null {
  const { tenantId, policyType, displayName, action, targetExternalId, previousVersionId } = item;
  if (![APPLIED, FAILED, INTERRUPTED].includes(item.outcome)) return null;
  if (!targetExternalId && !hasChangedTenant(item)) return null;
  if (action !== RestoreAction.CREATE && !previousVersionId) return null;
  return {
    sourceTenantId: tenantId,
    policyType,
    displayName,
    policyVersionId: action === RestoreAction.CREATE ? null : previousVersionId,
    pinnedExternalId: action === RestoreAction.REMOVE ? null : targetExternalId,
    expectedDigest: item.resultDigest,
  };
}
