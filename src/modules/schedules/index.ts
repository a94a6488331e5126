import type { FeatureModule } from '../core';
import { tenantFieldOf } from '../tenants';
import { BackupSchedule } from './backup-schedule.entity';
import { backupSchedules } from './backup-schedule.loader';
import {
  BackupScheduleResolver,
  RunScheduleResolver,
  TenantSchedulesResolver,
} from './backup-schedule.resolver';
import { dispatcher } from './dispatch.job';
import { permissions } from './permissions';
import { ScheduleMutationsResolver } from './schedule-mutations.resolver';
import { ScheduleRun } from './schedule-run.entity';
import { scheduledBackup } from './scheduled-backup.job';

export { ScheduleConcern } from './assess-schedule';
export { BackupSchedule } from './backup-schedule.entity';
export {
  backupSchedules,
  concernsOf,
  enabledSchedulesOf,
  isUnderWay,
} from './backup-schedule.loader';
export { dispatchDueSchedules } from './dispatch.job';
export { createSchedule } from './manage-schedule';
export { DayOfWeek, ScheduleFrequency } from './timing';

export const schedulesModule: FeatureModule = {
  nodes: [backupSchedules],
  entities: [ScheduleRun],
  resolvers: [
    BackupScheduleResolver,
    ScheduleMutationsResolver,
    TenantSchedulesResolver,
    RunScheduleResolver,
    tenantFieldOf(BackupSchedule),
  ],
  jobs: [dispatcher, scheduledBackup.job],
  permissions,
};
