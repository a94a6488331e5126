import { followUpOf, hasChangedTenant, hasFailed } from '../execution/tally-items';
import { RestoreItem } from '../items/restore-item.entity';
import type { RestoreScope } from '../scope/restore-scope';

export interface WeighedRestore {
  scope: Pick<RestoreScope, 'includeAssignments' | 'backupItemIds'>;
  items: readonly RestoreItem[];
  needsFollowUp: boolean;
}

/** Names what a restore does for these items, so that two restores can be held side by side. */
export function workOn(
  items: readonly Pick<RestoreItem, 'policyType' | 'displayName'>[],
  { includeAssignments }: Pick<RestoreScope, 'includeAssignments'>,
): string[] {
  return items.flatMap(({ policyType, displayName }) => {
    const policy = `${policyType}/${displayName}`;
    return includeAssignments ? [policy, `assignments of ${policy}`] : [policy];
  });
}

/**
 * Whether an executed restore takes the place of the tenant's earlier recovery evidence. One that
 * wrote nothing and tried nothing does so only if it covers all that the earlier one left open, or
 * has bad news of its own.
 */
export function isRecoveryEvidence(
  restore: WeighedRestore,
  earlier: WeighedRestore | null,
): boolean {
  if (restore.items.some((item) => hasChangedTenant(item) || hasFailed(item))) return true;
  if (!earlier?.needsFollowUp) return restore.needsFollowUp;

  const open = workOn(earlier.items.filter(followUpOf), earlier.scope);
  // With no item open, what was left was its incomplete backup, which only a whole one makes good.
  if (open.length === 0) return restore.scope.backupItemIds === null;
  const covered = new Set(workOn(restore.items, restore.scope));
  return open.every((work) => covered.has(work));
}
