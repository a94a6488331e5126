import { can, canOn, canRead, Capability, open, openConnections, openTypes } from '../core';
import type { Permissions } from '../core';
import { tenants } from '../tenants';
import { BackupSet, ImportFileNote } from './backup-set.entity';
import { backupSets } from './backup-set.loader';
import { UnreadPolicyType } from './backup-set.type';
import { BackupItem } from './items/backup-item.entity';
import { BackupItemQualityFact } from './items/backup-item.type';
import { BackupSetQualitySummary } from './quality/set-quality.type';

const { MANAGE_BACKUPS, READ_BACKUPS, RUN_BACKUPS } = Capability;

export const permissions: Permissions[] = [
  {
    Query: { backupSet: canRead(backupSets) },
    Mutation: {
      startBackup: canOn(tenants, 'tenantId', RUN_BACKUPS),
      importBackupSet: canOn(tenants, 'tenantId', RUN_BACKUPS),
      archiveBackupSet: canOn(backupSets, 'backupSetId', MANAGE_BACKUPS),
      unarchiveBackupSet: canOn(backupSets, 'backupSetId', MANAGE_BACKUPS),
    },
    Tenant: { backupSets: can(READ_BACKUPS) },
    OperationRun: { backupSet: can(READ_BACKUPS) },
    BackupSet: {
      '*': open,
      tenant: open,
      status: open,
      items: open,
      qualitySummary: open,
      unreadPolicyTypes: open,
      unreadableFiles: open,
      skippedFiles: open,
      operationRun: open,
      destination: open,
    },
    BackupItem: {
      '*': open,
      backupSet: open,
      policyVersion: open,
      displayName: open,
      policyType: open,
      payload: open,
      assignments: open,
      quality: open,
    },
  },
  openTypes(BackupSetQualitySummary, BackupItemQualityFact, UnreadPolicyType, ImportFileNote),
  openConnections(BackupSet, BackupItem),
];
