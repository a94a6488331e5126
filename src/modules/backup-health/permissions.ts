import { can, Capability, open, openTypes, type Permissions } from '../core';
import {
  BackupFreshnessEvaluation,
  BackupHealthDashboardSignal,
  BackupScheduleFollowUpEvaluation,
} from './backup-health.type';

export const permissions: Permissions[] = [
  {
    Tenant: { backupHealth: open },
    TenantBackupHealthAssessment: {
      '*': open,
      tenant: open,
      primaryActionTarget: open,
      dashboardSignal: open,
      latestRelevantBackupSet: can(Capability.READ_BACKUPS),
    },
  },
  openTypes(
    BackupFreshnessEvaluation,
    BackupHealthDashboardSignal,
    BackupScheduleFollowUpEvaluation,
  ),
];
