import type { EntityManager } from 'typeorm';
import { z } from 'zod';

import { refusal, UserErrorCode } from '../../../platform/errors';
import { guidSchema, parseInput } from '../../../platform/validation';

import { recordAudit } from '../../audit';
import { BackupItem, backupItems, backupSets, type BackupSet } from '../../backups';
import type { Context } from '../../core';
import { OperationRunType, settleRuns } from '../../operations';
import { PolicyVersion } from '../../policies';
import { requireActiveTenant, type Tenant } from '../../tenants';
import { RestoreItem } from '../items/restore-item.entity';
import { lockDraft, requireRestore } from '../require-restore';
import { RestoreOrigin, RestoreRun } from '../restore-run.entity';
import type {
  CreateRestoreRunInput,
  RestoreRunTarget,
  RestoreScopeInput,
  UpdateRestoreScopeInput,
} from '../restore-run.type';
import { requireNoNewDisclosure } from './foreign-versions';
import { changeScope, entryFor, insertRestore, type ScopeEntry } from './prepare-restore';
import { fingerprintOf, SKIP, type RestoreScope } from './restore-scope';

const MAX_MAPPED_GROUPS = 2000;

const choicesSchema = z.object({
  backupItemIds: z.array(z.string()).min(1, 'must name an item; use null for all').nullish(),
  groupMapping: z
    .array(
      z.object({
        sourceGroupId: guidSchema,
        targetGroupId: z.union([z.literal(SKIP), guidSchema], `must be a GUID or ${SKIP}`),
      }),
    )
    .max(MAX_MAPPED_GROUPS, `must have at most ${MAX_MAPPED_GROUPS} entries`)
    .refine(
      (entries) => new Set(entries.map((entry) => entry.sourceGroupId)).size === entries.length,
      'must name each group once',
    )
    .transform((entries) => entries.sort((a, b) => a.sourceGroupId.localeCompare(b.sourceGroupId)))
    .nullish(),
});

const WHOLE_SET: RestoreScope = {
  backupSetId: null,
  backupItemIds: null,
  versionsDigest: null,
  pinnedDirectoryId: null,
  groupMapping: [],
  includeAssignments: true,
  isDryRun: false,
};

export async function createRestoreRun(
  context: Context,
  input: CreateRestoreRunInput,
): Promise<RestoreRun> {
  const tenant = await requireActiveTenant(context, input.tenantId);
  const set = await requireSource(context, tenant, input.backupSetId);
  const scope = withChoices({ ...WHOLE_SET, backupSetId: set.id }, input);
  return context.db.transaction(async (manager) =>
    insertRestore(manager, context, {
      tenant,
      origin: RestoreOrigin.BACKUP_SET,
      sourceTenantId: set.tenantId,
      scope,
      entries: await entriesOfSet(manager, set.id, scope),
    }),
  );
}

export async function updateRestoreScope(
  context: Context,
  input: UpdateRestoreScopeInput,
): Promise<RestoreRun> {
  const { tenant, restore } = await requireRestore(context, input);
  const set = input.backupSetId ? await requireSource(context, tenant, input.backupSetId) : null;
  if (!restore.backupSetId && (set || input.backupItemIds)) {
    const message = 'This restore is not made from a backup set, so its policies are fixed.';
    throw refusal(UserErrorCode.INVALID, set ? 'backupSetId' : 'backupItemIds', message);
  }

  return context.db.transaction(async (manager) => {
    const draft = await lockDraft(manager, restore.id);
    const backupSetId = set?.id ?? draft.backupSetId;
    const scope = withChoices({ ...draft.scope, backupSetId }, input);
    if (fingerprintOf({ ...draft, scope }) === fingerprintOf(draft)) return draft;

    const entries = backupSetId
      ? await entriesOfSet(manager, backupSetId, scope)
      : await manager.findBy(RestoreItem, { restoreRunId: draft.id });
    if (!backupSetId) requireNoNewDisclosure(draft, scope, entries);
    return changeScope(manager, context, draft, { scope, entries, sourceTenantId: set?.tenantId });
  });
}

/** A draft keeps its backup from being pruned, so one that is not wanted should go. */
export async function deleteRestoreRun(
  context: Context,
  input: RestoreRunTarget,
): Promise<RestoreRun> {
  const { restore } = await requireRestore(context, input);
  return context.db.transaction(async (manager) => {
    const draft = await lockDraft(manager, restore.id);
    await manager.delete(RestoreRun, draft.id);
    const planning = [OperationRunType.RESTORE_CHECKS, OperationRunType.RESTORE_PREVIEW];
    await settleRuns(manager, draft, planning, { input: { restoreRunId: draft.id } });
    await recordAudit(manager, context, {
      action: 'restore.deleted',
      subject: draft,
      summary: 'Deleted a draft restore.',
    });
    return draft;
  });
}

async function requireSource(context: Context, target: Tenant, id: string): Promise<BackupSet> {
  const set = await backupSets.require(context, id, 'backupSetId');
  if (set.workspaceId !== target.workspaceId) {
    throw refusal(UserErrorCode.NOT_FOUND, 'backupSetId', 'No such backup set was found.');
  }
  if (!set.archivedAt) return set;
  throw refusal(UserErrorCode.ARCHIVED, 'backupSetId', `"${set.name}" is archived.`);
}

function withChoices(scope: RestoreScope, input: RestoreScopeInput): RestoreScope {
  const { backupItemIds, groupMapping } = parseInput(choicesSchema, input);
  const chosen = backupItemIds?.map((id) => backupItems.localId(id, 'backupItemIds') ?? id);
  const selection = chosen ? [...new Set(chosen)].sort() : null;
  return {
    ...scope,
    backupItemIds: backupItemIds === undefined ? scope.backupItemIds : selection,
    groupMapping: groupMapping === undefined ? scope.groupMapping : (groupMapping ?? []),
    includeAssignments: input.includeAssignments ?? scope.includeAssignments,
    isDryRun: input.isDryRun ?? scope.isDryRun,
  };
}

async function entriesOfSet(
  manager: EntityManager,
  backupSetId: string,
  { backupItemIds }: RestoreScope,
): Promise<ScopeEntry[]> {
  const query = manager
    .createQueryBuilder(PolicyVersion, 'version')
    .innerJoin(BackupItem, 'item', 'item.policyVersionId = version.id')
    .where('item.backupSetId = :backupSetId', { backupSetId });
  if (backupItemIds)
    query.andWhere('CAST(item.id AS text) = ANY(:backupItemIds)', { backupItemIds });
  const versions = await query.getMany();
  if (backupItemIds && versions.length < backupItemIds.length) {
    throw refusal(UserErrorCode.NOT_FOUND, 'backupItemIds', 'An item is not in this backup set.');
  }
  if (versions.length > 0) return versions.map(entryFor);
  throw refusal(UserErrorCode.INVALID, 'backupSetId', 'This backup set holds no policy.');
}
