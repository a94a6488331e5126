import { backupSets } from '../backups';
import { can, canOn, Capability, openTypes, type Permissions } from '../core';
import { tenants } from '../tenants';
import { RetentionPolicy } from './retention-policy.entity';
import { RetentionPreview } from './retention.type';

const { MANAGE_BACKUPS, MANAGE_SCHEDULES, READ_BACKUPS } = Capability;

export const permissions: Permissions[] = [
  {
    Mutation: {
      setRetentionPolicy: canOn(tenants, 'tenantId', MANAGE_SCHEDULES),
      deleteRetentionPolicy: canOn(tenants, 'tenantId', MANAGE_SCHEDULES),
      pinBackupSet: canOn(backupSets, 'backupSetId', MANAGE_BACKUPS),
      unpinBackupSet: canOn(backupSets, 'backupSetId', MANAGE_BACKUPS),
    },
    Tenant: { retentionPolicy: can(READ_BACKUPS), retentionPreview: can(READ_BACKUPS) },
  },
  openTypes(RetentionPolicy, RetentionPreview),
];
