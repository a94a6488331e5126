import { exportFiles, safeFileName, type OutputFile } from '../../formats';
import type { PolicySnapshot } from '../../intune';

import { recordAudit } from '../audit';
import { backupItems, backupSets, fileNotesOf, type BackupSet } from '../backups';
import { Capability, type Context } from '../core';
import { chunksToRead, readSnapshots } from '../policies';
import { tenants } from '../tenants';
import type { ExportBackupSetInput } from './export.type';

interface OpenExport {
  set: BackupSet;
  files: AsyncIterable<OutputFile>;
  /** The names of the policies that were left out, once all files have been taken. */
  damaged: string[];
}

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
): Promise<OpenExport> {
  const set = await requireExportable(context, input);
  const tenant = await tenants.loadExisting(context, set.tenantId);
  const includeSecrets = input.includeSecrets ?? false;
  await recordAudit(context.db.manager, context, {
    action: includeSecrets ? 'backup_set.exported_with_secrets' : 'backup_set.exported',
    subject: set,
    summary: `Exported "${set.name}" ${includeSecrets ? 'with' : 'without'} its secrets.`,
  });

  const unreadablePaths = (await fileNotesOf(context, set.id)).unreadable.map(({ path }) => path);
  const damaged: string[] = [];
  // The manifest comes last, and so can name what turns out to be damaged.
  const leaveOut = ({ displayName }: PolicySnapshot): void => {
    damaged.push(displayName);
    unreadablePaths.push(`${safeFileName(displayName)}.json`);
  };
  const files = exportFiles(snapshotsIn(context, set, leaveOut), {
    organization: tenant.name,
    directoryId: tenant.externalId,
    includeSecrets,
    failedTypes: set.unreadCoverage.flatMap(({ type, status }) =>
      status === 'failed' ? [type] : [],
    ),
    unreadablePaths,
  });
  return { set, files, damaged };
}

async function* snapshotsIn(
  context: Context,
  set: BackupSet,
  onDamaged: (snapshot: PolicySnapshot) => void,
): AsyncGenerator<PolicySnapshot> {
  // In the order of the policies, so that namesakes keep their file names from export to export.
  const items = await backupItems
    .visible(context)
    .innerJoin('PolicyVersion', 'version', 'version.id = backupItem.policyVersionId')
    .andWhere('backupItem.backupSetId = :setId', { setId: set.id })
    .orderBy('version.policyId')
    .getMany();
  if (items.length !== set.itemCount) throw new Error('The backup set was deleted meanwhile.');
  for (const chunk of await chunksToRead(context, items, (item) => [item.policyVersionId])) {
    for (const snapshot of await readSnapshots(
      context,
      chunk.map((item) => item.policyVersionId),
    )) {
      if (snapshot.isDamaged) onDamaged(snapshot);
      else yield snapshot;
    }
  }
}
