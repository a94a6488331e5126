import { can, canOn, canRead, Capability, open, openConnections, type Permissions } from '../core';
import { tenants } from '../tenants';
import { BackupSchedule } from './backup-schedule.entity';
import { backupSchedules } from './backup-schedule.loader';

const { MANAGE_SCHEDULES, READ_BACKUPS, RUN_BACKUPS } = Capability;
const manage = canOn(backupSchedules, 'backupScheduleId', MANAGE_SCHEDULES);
const run = canOn(backupSchedules, 'backupScheduleId', RUN_BACKUPS);

export const permissions: Permissions[] = [
  {
    Query: { backupSchedule: canRead(backupSchedules) },
    Mutation: {
      createBackupSchedule: canOn(tenants, 'tenantId', MANAGE_SCHEDULES),
      updateBackupSchedule: manage,
      enableBackupSchedule: manage,
      disableBackupSchedule: manage,
      deleteBackupSchedule: manage,
      applyBackupSchedule: manage,
      runBackupScheduleNow: run,
      retryBackupSchedule: run,
    },
    Tenant: { backupSchedules: can(READ_BACKUPS) },
    OperationRun: { backupSchedule: can(READ_BACKUPS), scheduledFor: open },
    BackupSchedule: {
      '*': open,
      tenant: open,
      lastRun: open,
      lastRunAt: open,
      lastRunStatus: open,
      concerns: open,
      operationRuns: open,
    },
  },
  openConnections(BackupSchedule),
];
