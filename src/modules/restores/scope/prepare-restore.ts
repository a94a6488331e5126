import type { EntityManager } from 'typeorm';
import { insertRow, insertRows, updateRow } from '../../../platform/database/rows';
import { counted } from '../../../platform/wording';
import { recordAudit } from '../../audit';
import type { Context } from '../../core';
import type { PolicyVersion } from '../../policies';
import type { Tenant } from '../../tenants';
import { RestoreAssignmentOutcome, RestoreItemOutcome } from '../items/item-states';
import { RestoreItem } from '../items/restore-item.entity';
import { RestoreOrigin, RestoreRun, RestoreRunStatus } from '../restore-run.entity';
import { digestOf, type RestoreScope } from './restore-scope';

export type ScopeEntry = Pick<
  RestoreItem,
  'sourceTenantId' | 'policyVersionId' | 'policyType' | 'displayName'
> &
  Partial<Pick<RestoreItem, 'pinnedExternalId' | 'expectedDigest'>>;

export interface NewRestore {
  tenant: Tenant;
  origin: RestoreOrigin;
  scope: RestoreScope;
  entries: readonly ScopeEntry[];
  sourceTenantId?: string;
  undoesRestoreRunId?: string;
}

export function entryFor(version: PolicyVersion): ScopeEntry {
  const { tenantId: sourceTenantId, id: policyVersionId, policyType, displayName } = version;
  return { sourceTenantId, policyVersionId, policyType, displayName };
}

export function digestOfEntries(entries: readonly ScopeEntry[]): string {
  return digestOf(
    entries.map((entry) => [entry.policyVersionId, entry.pinnedExternalId ?? null]).sort(),
  );
}

/** The scope of a restore that has no backup set. */
export function scopeOfEntries(
  tenant: Tenant,
  entries: readonly ScopeEntry[],
  includeAssignments: boolean,
): RestoreScope {
  return {
    backupSetId: null,
    backupItemIds: null,
    versionsDigest: digestOfEntries(entries),
    pinnedDirectoryId: tenant.externalId,
    groupMapping: [],
    includeAssignments,
    isDryRun: false,
  };
}

export async function insertRestore(
  manager: EntityManager,
  context: Context,
  { tenant, origin, scope, entries, sourceTenantId, undoesRestoreRunId }: NewRestore,
): Promise<RestoreRun> {
  const restore = await insertRow(manager, RestoreRun, {
    workspaceId: tenant.workspaceId,
    tenantId: tenant.id,
    sourceTenantId: sourceTenantId ?? tenant.id,
    backupSetId: scope.backupSetId,
    undoesRestoreRunId,
    origin,
    status: RestoreRunStatus.DRAFT,
    isDryRun: scope.isDryRun,
    scope,
    scopeRevision: 1,
    provesNothing: false,
    isDismissed: false,
    itemCount: entries.length,
    requestedBy: context.actor.name,
    createdAt: context.now,
  });
  await insertItems(manager, restore, entries);
  const noun = origin === RestoreOrigin.UNDO ? 'an undo' : 'a restore';
  await recordAudit(manager, context, {
    action: 'restore.prepared',
    subject: restore,
    summary: `Prepared ${noun} of ${counted(entries.length, 'policy', 'policies')}.`,
  });
  return restore;
}

/** Voids the draft's checks and preview. */
export async function changeScope(
  manager: EntityManager,
  context: Context,
  draft: RestoreRun,
  { scope, entries, sourceTenantId }: Pick<NewRestore, 'scope' | 'entries' | 'sourceTenantId'>,
): Promise<RestoreRun> {
  const changed = await updateRow(manager, draft, {
    scope,
    backupSetId: scope.backupSetId,
    sourceTenantId,
    isDryRun: scope.isDryRun,
    scopeRevision: draft.scopeRevision + 1,
    itemCount: entries.length,
  });
  await manager.delete(RestoreItem, { restoreRunId: draft.id });
  await insertItems(manager, changed, entries);
  await recordAudit(manager, context, {
    action: 'restore.scope_changed',
    subject: changed,
    summary: `Changed the scope of a restore of ${counted(entries.length, 'policy', 'policies')}.`,
  });
  return changed;
}

async function insertItems(
  manager: EntityManager,
  restore: RestoreRun,
  entries: readonly ScopeEntry[],
): Promise<void> {
  const rows = entries.map((entry) => ({
    workspaceId: restore.workspaceId,
    tenantId: restore.tenantId,
    restoreRunId: restore.id,
    audienceTenantId: restore.sourceTenantId,
    sourceTenantId: entry.sourceTenantId,
    policyVersionId: entry.policyVersionId,
    policyType: entry.policyType,
    displayName: entry.displayName,
    pinnedExternalId: entry.pinnedExternalId,
    expectedDigest: entry.expectedDigest,
    storedChecks: [],
    isBlocked: false,
    storedChanges: [],
    storedRemainingChanges: [],
    outcome: RestoreItemOutcome.PENDING,
    assignmentOutcome: RestoreAssignmentOutcome.UNTOUCHED,
  }));
  await insertRows(manager, RestoreItem, rows);
}
