import { BackupSet } from '../../backups';
import { followUpOf, hasChangedTenant, hasFailed } from '../execution/tally-items';
import { RestoreAction, RestoreItemOutcome } from '../items/item-states';
import { RestoreItem } from '../items/restore-item.entity';
import type { RestoreScope } from '../scope/restore-scope';

export interface WeighedRestore {
  scope: Pick<RestoreScope, 'includeAssignments' | 'backupItemIds'>;
  set: Pick<BackupSet, 'policyTypes' | 'unreadCoverage'> | null;
  items: readonly RestoreItem[];
  needsFollowUp: boolean;
}

/** Names what a restore does for these items, as the scope of its run. */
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
  if (restore.items.every(wasNeverNeeded)) return false;
  if (restore.items.some((item) => hasChangedTenant(item) || hasFailed(item))) return true;
  if (!earlier?.needsFollowUp) return restore.needsFollowUp;

  const open = earlier.items.filter(followUpOf);
  if (open.length === 0) return makesGoodIncompleteSet(restore, earlier);
  const coversAssignments = restore.scope.includeAssignments || !earlier.scope.includeAssignments;
  return (
    coversAssignments && open.every((item) => restore.items.some((it) => isSamePolicy(it, item)))
  );
}

/** The restore was stopped before an item that it would have left as it is. */
function wasNeverNeeded({ outcome, action }: RestoreItem): boolean {
  return outcome === RestoreItemOutcome.NOT_ATTEMPTED && action === RestoreAction.UNCHANGED;
}

/** It takes the whole of a set that holds the types which the earlier one's set could not read. */
function makesGoodIncompleteSet({ scope, set }: WeighedRestore, earlier: WeighedRestore): boolean {
  const unread = earlier.set?.unreadCoverage.filter(({ status }) => status === 'failed') ?? [];
  const isMadeGood = (type: string): boolean =>
    !!set && [...set.policyTypes, ...set.unreadCoverage.map((it) => it.type)].includes(type);
  return scope.backupItemIds === null && unread.every(({ type }) => isMadeGood(type));
}

/** Names tell nothing here, because two policies may share one. */
function isSamePolicy(a: RestoreItem, b: RestoreItem): boolean {
  const share = (key: 'policyVersionId' | 'targetExternalId'): boolean =>
    a[key] !== null && a[key] === b[key];
  return share('policyVersionId') || share('targetExternalId');
}
