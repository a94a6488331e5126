import { createHash } from 'node:crypto';

export const SKIP = 'SKIP';

export interface GroupMappingEntry {
  sourceGroupId: string;
  /** A group of the target, or `SKIP`. */
  targetGroupId: string;
}

/** Every input that affects what an execution does, and nothing that only confirms it. */
export interface RestoreScope {
  backupSetId: string | null;
  /** Null for the whole set. */
  backupItemIds: string[] | null;
  /** Stands for the items of a restore that has no backup set. */
  versionsDigest: string | null;
  /** The directory whose ids such items are pinned to. They mean nothing in another. */
  pinnedDirectoryId: string | null;
  groupMapping: GroupMappingEntry[];
  includeAssignments: boolean;
  isDryRun: boolean;
}

export type InvalidationReason =
  | 'scope_mismatch'
  | 'backup_set_changed'
  | 'mapping_changed'
  | 'options_changed'
  | 'scope_edited'
  | 'connection_changed';

/** A digest for each part of a scope, so that a later change can be named. */
export interface ScopeDigests {
  source: string;
  selection: string;
  mapping: string;
  options: string;
}

export function digestOf(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('hex');
}

export function digestsOf(scope: RestoreScope): ScopeDigests {
  const mapping = scope.groupMapping.map((entry) => [entry.sourceGroupId, entry.targetGroupId]);
  return {
    source: digestOf([scope.backupSetId, scope.versionsDigest, scope.pinnedDirectoryId]),
    selection: digestOf(scope.backupItemIds && [...new Set(scope.backupItemIds)].sort()),
    mapping: digestOf(mapping.sort()),
    options: digestOf([scope.includeAssignments, scope.isDryRun]),
  };
}

export function fingerprintOf({
  tenantId,
  scope,
}: {
  tenantId: string;
  scope: RestoreScope;
}): string {
  return digestOf([tenantId, digestsOf(scope)]);
}

export function changesBetween(before: ScopeDigests, now: ScopeDigests): InvalidationReason[] {
  const reasons: InvalidationReason[] = [];
  if (before.source !== now.source) reasons.push('backup_set_changed');
  if (before.mapping !== now.mapping) reasons.push('mapping_changed');
  if (before.options !== now.options) reasons.push('options_changed');
  const differs = reasons.length > 0 || before.selection !== now.selection;
  return differs ? ['scope_mismatch', ...reasons] : [];
}
