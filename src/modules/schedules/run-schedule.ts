import { refusal, UserErrorCode } from '../../platform/errors';
import { requireConnection } from '../connections';
import type { Context } from '../core';
import { OperationRunOutcome, type OperationRun } from '../operations';
import { requireActiveTenant, tenants } from '../tenants';
import { backupSchedules, lastRunOf } from './backup-schedule.loader';
import type { BackupScheduleTarget } from './backup-schedule.type';
import { withSchedule } from './manage-schedule';
import { startScheduleRun } from './schedule-runs';

/** Takes no slot and moves none, and works on a disabled schedule too. */
export async function runScheduleNow(
  context: Context,
  input: BackupScheduleTarget,
): Promise<OperationRun> {
  const { tenantId } = await backupSchedules.require(
    context,
    input.backupScheduleId,
    'backupScheduleId',
  );
  await requireConnection(context, await requireActiveTenant(context, tenants.globalId(tenantId)));
  return withSchedule(context, input, (manager, schedule) =>
    startScheduleRun(manager, context, schedule, null),
  );
}

export async function retrySchedule(
  context: Context,
  input: BackupScheduleTarget,
): Promise<OperationRun> {
  const { id } = await backupSchedules.require(context, input.backupScheduleId, 'backupScheduleId');
  const last = await lastRunOf(context, id);
  if (last && last.outcome !== OperationRunOutcome.SUCCEEDED) return runScheduleNow(context, input);
  const cause = last ? 'its last run succeeded' : 'no run of it has ended';
  const message = `The schedule has nothing to retry: ${cause}. Use runBackupScheduleNow.`;
  throw refusal(UserErrorCode.INVALID_STATE, 'backupScheduleId', message);
}
