import type { EntityManager } from 'typeorm';
import { insertRow, updateRow } from '../../platform/database/rows';
import { refusal, UserErrorCode } from '../../platform/errors';
import { recordAudit } from '../audit';
import type { Context } from '../core';
import { OperationRunType, settleRuns } from '../operations';
import { requireActiveTenant, type Tenant } from '../tenants';
import { BackupSchedule } from './backup-schedule.entity';
import { backupSchedules } from './backup-schedule.loader';
import type { BackupScheduleTarget } from './backup-schedule.type';
import type { CreateBackupScheduleInput, UpdateBackupScheduleInput } from './backup-schedule.type';
import { describeTiming, parseChanges, parseSettings } from './schedule-settings';
import type { ScheduleSettings } from './schedule-settings';
import { nextSlot } from './slots';

export type ScheduleState = ScheduleSettings & { isEnabled: boolean };

export async function createSchedule(
  context: Context,
  input: CreateBackupScheduleInput,
): Promise<BackupSchedule> {
  const tenant = await requireActiveTenant(context, input.tenantId);
  const state = { ...parseSettings(input), isEnabled: input.isEnabled ?? true };
  return context.db.transaction((manager) => addSchedule(manager, context, tenant, state));
}

export function updateSchedule(
  context: Context,
  input: UpdateBackupScheduleInput,
): Promise<BackupSchedule> {
  return withSchedule(context, input, (manager, schedule) =>
    reviseSchedule(manager, context, schedule, parseChanges(schedule, input)),
  );
}

export function setScheduleEnabled(
  context: Context,
  input: BackupScheduleTarget,
  isEnabled: boolean,
): Promise<BackupSchedule> {
  return withSchedule(context, input, async (manager, schedule) => {
    if (schedule.isEnabled === isEnabled) return schedule;
    const verb = isEnabled ? 'Enabled' : 'Disabled';
    return reviseSchedule(manager, context, schedule, { isEnabled }, verb);
  });
}

/** Its runs and backups stay. */
export function deleteSchedule(
  context: Context,
  input: BackupScheduleTarget,
): Promise<BackupSchedule> {
  return withSchedule(context, input, async (manager, schedule) => {
    await manager.delete(BackupSchedule, schedule.id);
    await settleRuns(manager, schedule, [OperationRunType.SCHEDULED_BACKUP], {
      input: { backupScheduleId: schedule.id },
    });
    await audit(manager, context, schedule, 'Deleted');
    return schedule;
  });
}

/** Holds the schedule against dispatchers and other edits while the work is done. */
export async function withSchedule<Result>(
  context: Context,
  { backupScheduleId }: BackupScheduleTarget,
  work: (manager: EntityManager, schedule: BackupSchedule) => Promise<Result>,
): Promise<Result> {
  const { id } = await backupSchedules.require(context, backupScheduleId, 'backupScheduleId');
  return context.db.transaction(async (manager) => {
    const lock = { mode: 'for_no_key_update' } as const;
    const schedule = await manager.findOne(BackupSchedule, { where: { id }, lock });
    if (schedule) return work(manager, schedule);
    throw refusal(UserErrorCode.NOT_FOUND, 'backupScheduleId', 'The schedule was just deleted.');
  });
}

export async function addSchedule(
  manager: EntityManager,
  context: Context,
  tenant: Tenant,
  state: ScheduleState,
): Promise<BackupSchedule> {
  const nextRunAt = state.isEnabled ? nextSlot(state, context.now) : null;
  const schedule = await insertRow(manager, BackupSchedule, {
    ...state,
    workspaceId: tenant.workspaceId,
    tenantId: tenant.id,
    nextRunAt,
    firstDueAt: nextRunAt,
    createdAt: context.now,
  });
  await audit(manager, context, schedule, 'Created');
  return schedule;
}

export async function reviseSchedule(
  manager: EntityManager,
  context: Context,
  schedule: BackupSchedule,
  changes: Partial<ScheduleState>,
  verb = 'Updated',
): Promise<BackupSchedule> {
  const slots = slotsAfterChange(schedule, { ...schedule, ...changes }, context.now);
  const revised = await updateRow(manager, schedule, { ...changes, ...slots });
  await audit(manager, context, revised, verb);
  return revised;
}

/** An edit neither drops a slot that is about to run nor forgives a success that is owed. */
function slotsAfterChange(
  before: BackupSchedule,
  after: ScheduleState,
  now: Date,
): Pick<BackupSchedule, 'nextRunAt' | 'firstDueAt'> {
  if (!after.isEnabled) return { nextRunAt: null, firstDueAt: null };
  const sameTiming = before.isEnabled && describeTiming(before) === describeTiming(after);
  const nextRunAt = sameTiming ? before.nextRunAt : nextSlot(after, now);
  const hasBeenDue = before.firstDueAt !== null && before.firstDueAt <= now;
  return { nextRunAt, firstDueAt: hasBeenDue ? before.firstDueAt : nextRunAt };
}

function audit(
  manager: EntityManager,
  context: Context,
  schedule: BackupSchedule,
  verb: string,
): Promise<void> {
  return recordAudit(manager, context, {
    action: `backup_schedule.${verb.toLowerCase()}`,
    subject: schedule,
    summary: `${verb} the schedule "${schedule.name}" (${describeTiming(schedule)}).`,
  });
}
