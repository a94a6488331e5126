import type { EntityManager } from 'typeorm';
import { insertRow, insertRows } from '../../platform/database/rows';
import { DomainEvent } from '../../platform/jobs/events';
import { counted } from '../../platform/wording';
import { recordAudit } from '../audit';
import { countOf, type Execution, type RunCount } from '../operations';
import { degradationsOf, signalsOf, type RecordedVersion, type TypeCoverage } from '../policies';
import type { Tenant } from '../tenants';
import { BackupSet, BackupSource } from './backup-set.entity';
import { BackupItem } from './items/backup-item.entity';

export const backupSetCreated = new DomainEvent<{ backupSetId: string }>('backup_set_created');

export interface NewBackupSet {
  tenant: Tenant;
  source: BackupSource;
  completedAt: Date;
  versions: readonly RecordedVersion[];
  coverage: readonly TypeCoverage[];
  fileNotes?: BackupSet['fileNotes'];
}

const NAMES: Record<BackupSource, string> = {
  LIVE: 'Backup',
  IMPORT: 'Import',
  SAFETY_COPY: 'Safety copy',
};

export async function storeBackupSet(
  manager: EntityManager,
  { context, run }: Execution<unknown>,
  { tenant, source, completedAt, versions, coverage, fileNotes }: NewBackupSet,
): Promise<BackupSet> {
  const owner = { workspaceId: tenant.workspaceId, tenantId: tenant.id };
  const now = context.clock.now();
  const set = await insertRow(manager, BackupSet, {
    ...owner,
    directoryId: source === BackupSource.IMPORT ? null : tenant.externalId,
    operationRunId: run.id,
    name: `${NAMES[source]} of ${completedAt.toISOString().slice(0, 16).replace('T', ' ')} UTC`,
    source,
    itemCount: versions.length,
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

export function itemCounts(versions: readonly RecordedVersion[]): RunCount[] {
  const degraded = versions.filter(
    ({ evidence }) => degradationsOf(signalsOf(evidence)).length > 0,
  );
  return [
    countOf('policies', 'Policies stored', versions.length),
    countOf('changed', 'New or changed', versions.filter((version) => version.isNew).length),
    countOf('degraded', 'Degraded', degraded.length),
  ];
}
