import type { FeatureModule } from '../core';
import { tenantFieldOf } from '../tenants';
import { BackupHealthResolver, TenantBackupHealthResolver } from './backup-health.resolver';
import { TenantBackupHealthAssessment } from './backup-health.type';
import { permissions } from './permissions';

export { backupHealthOf, backupHealthOfAll, connectionProblemsOf } from './backup-health.loader';
export * from './backup-health.type';
export { actionTargetOf, dashboardSignalOf } from './present-health';

export const backupHealthModule: FeatureModule = {
  resolvers: [
    TenantBackupHealthResolver,
    BackupHealthResolver,
    tenantFieldOf(TenantBackupHealthAssessment),
  ],
  permissions,
};
