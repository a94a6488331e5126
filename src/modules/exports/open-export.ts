import { exportFiles, type OutputFile } from '../../formats';
import type { PolicySnapshot } from '../../intune';
import { chunksOf } from '../../platform/database/rows';
import { recordAudit } from '../audit';
import { backupItems, backupSets, fileNotesOf, type BackupSet } from '../backups';
import { Capability, type Context } from '../core';
import { readSnapshots } from '../policies';
import { tenants } from '../tenants';
import type { ExportBackupSetInput } from './export.type';

const POLICIES_PER_CHUNK = 50;

export async function requireExportable(
  context: Context,
  { backupSetId, includeSecrets }: ExportBackupSetInput,
): Promise<BackupSet> {
  const set = await backupSets.require(context, backupSetId, 'backupSetId');
  if (includeSecrets) context.scope.require(Capability.REVEAL_SECRETS, set.workspaceId);
  return set;
}

/** Audits first, so that no part of a set leaves unrecorded. The files are read as they are taken. */
export async function openExport(
  context: Context,
  input: ExportBackupSetInput,
): Promise<{ set: BackupSet; files: AsyncIterable<OutputFile> }> {
  const set = await requireExportable(context, input);
  const tenant = await tenants.loadExisting(context, set.tenantId);
  const includeSecrets = input.includeSecrets ?? false;
  await recordAudit(context.db.manager, context, {
    action: includeSecrets ? 'backup_set.exported_with_secrets' : 'backup_set.exported',
    subject: set,
    summary: `Exported "${set.name}" ${includeSecrets ? 'with' : 'without'} its secrets.`,
  });

  const files = exportFiles(snapshotsIn(context, set), {
    organization: tenant.name,
    directoryId: tenant.externalId,
    includeSecrets,
    failedTypes: set.unreadCoverage.flatMap(({ type, status }) =>
      status === 'failed' ? [type] : [],
    ),
    unreadablePaths: (await fileNotesOf(context, set.id)).unreadable.map(({ path }) => path),
  });
  return { set, files };
}

async function* snapshotsIn(context: Context, set: BackupSet): AsyncGenerator<PolicySnapshot> {
  // In the order of the policies, so that namesakes keep their file names from export to export.
  const items = await backupItems
    .visible(context)
    .innerJoin('PolicyVersion', 'version', 'version.id = backupItem.policyVersionId')
    .andWhere('backupItem.backupSetId = :setId', { setId: set.id })
    .orderBy('version.policyId')
    .getMany();
  if (items.length !== set.itemCount) throw new Error('The backup set was deleted meanwhile.');
  for (const chunk of chunksOf(items, POLICIES_PER_CHUNK)) {
    yield* await readSnapshots(
      context,
      chunk.map((item) => item.policyVersionId),
    );
  }
}
