import type { EntityManager } from 'typeorm';
import { insertRow, insertRows } from '../../platform/database/rows';
import { DomainEvent } from '../../platform/jobs/events';
import { counted } from '../../platform/wording';
import { recordAudit } from '../audit';
import { type Execution } from '../operations';
import { signalsOf, type RecordedVersion, type TypeCoverage } from '../policies';
import type { Tenant } from '../tenants';
import { BackupSet, BackupSource } from './backup-set.entity';
import { BackupItem } from './items/backup-item.entity';

export const backupSetCreated = new DomainEvent<{ backupSetId: string }>('backup_set_created');

/** A backup or import now speaks for its tenant: it was stored, or taken out of the archive. */
export const backupSetInUse = new DomainEvent<{
  backupSetId: string;
  /** For a live backup that has just ended: when it began to read. ISO 8601. */
  readingBeganAt?: string;
}>('backup_set_in_use');

export interface NewBackupSet {
  tenant: Tenant;
  source: BackupSource;
  completedAt: Date;
  versions: readonly RecordedVersion[];
  coverage: readonly TypeCoverage[];
  fileNotes?: BackupSet['fileNotes'];
  isFull?: boolean;
}

const NAMES: Record<BackupSource, string> = {
  LIVE: 'Backup',
  IMPORT: 'Import',
  SAFETY_COPY: 'Safety copy',
};

export async function storeBackupSet(
  manager: EntityManager,
  { context, run }: Execution<unknown>,
  { tenant, source, completedAt, versions, coverage, fileNotes, isFull = false }: NewBackupSet,
): Promise<BackupSet> {
  const owner = { workspaceId: tenant.workspaceId, tenantId: tenant.id };
  const now = context.clock.now();
  const itemCountsByType: Record<string, number> = {};
  for (const { policyType } of versions) {
    itemCountsByType[policyType] = (itemCountsByType[policyType] ?? 0) + 1;
  }
  const set = await insertRow(manager, BackupSet, {
    ...owner,
    directoryId: source === BackupSource.IMPORT ? null : tenant.externalId,
    operationRunId: run.id,
    name: `${NAMES[source]} of ${completedAt.toISOString().slice(0, 16).replace('T', ' ')} UTC`,
    source,
    isFull,
    itemCount: versions.length,
    itemCountsByType,
    goneCount: 0,
    policyTypes: coverage.filter(({ status }) => status === 'succeeded').map(({ type }) => type),
    unreadCoverage: coverage.filter(({ status }) => status !== 'succeeded'),
    unreadableFileCount: fileNotes?.unreadable.length ?? 0,
    fileNotes: fileNotes ?? { unreadable: [], skipped: [] },
    createdBy: run.initiatorName,
    createdAt: now,
    completedAt,
  });
  const items = versions.map(({ versionId, evidence }) => ({
    ...owner,
    ...signalsOf(evidence),
    backupSetId: set.id,
    policyVersionId: versionId,
  }));
  await insertRows(manager, BackupItem, items);

  await recordAudit(
    manager,
    { ...context, now },
    {
      action: 'backup_set.created',
      subject: set,
      summary: `Stored "${set.name}" with ${counted(set.itemCount, 'policy', 'policies')}.`,
    },
  );
  await context.events.publish(manager, backupSetCreated, { backupSetId: set.id });
  return set;
}
