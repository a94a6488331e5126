import type { EntityManager, SelectQueryBuilder } from 'typeorm';
import { updateRow } from '../../platform/database/rows';
import { Workspace } from '../access';
import { definePeriodicJob, systemContext, type Context } from '../core';
import { Tenant } from '../tenants';
import { BackupSchedule } from './backup-schedule.entity';
import { backupSchedules } from './backup-schedule.loader';
import { ScheduleRun } from './schedule-run.entity';
import { hasActiveRun, skipSlot, startScheduleRun } from './schedule-runs';
import { planDispatch } from './slots';

const TICK_SECONDS = 60;
const SCHEDULES_PER_BATCH = 100;

export const dispatcher = definePeriodicJob('dispatch_schedules', TICK_SECONDS, (services) =>
  dispatchDueSchedules(systemContext(services)),
);

/** Any number may run at once. All of a tick shares one `now`, so a long one misses no slot. */
export async function dispatchDueSchedules(context: Context): Promise<void> {
  let lastId: string | undefined;
  do {
    const query = dueSchedules(context.db.manager, context.now).select('schedule.id');
    if (lastId) query.andWhere('schedule.id > :lastId', { lastId });
    const batch = await query.orderBy('schedule.id').limit(SCHEDULES_PER_BATCH).getMany();
    for (const { id } of batch) await dispatchAlone(context, id);
    lastId = batch[SCHEDULES_PER_BATCH - 1]?.id;
  } while (lastId);
}

function dueSchedules(manager: EntityManager, now: Date): SelectQueryBuilder<BackupSchedule> {
  return manager
    .createQueryBuilder(BackupSchedule, 'schedule')
    .innerJoin(Tenant, 'tenant', 'tenant.id = schedule.tenantId')
    .innerJoin(Workspace, 'workspace', 'workspace.id = schedule.workspaceId')
    .where('schedule.nextRunAt <= :now', { now })
    .andWhere('tenant.archivedAt IS NULL AND workspace.archivedAt IS NULL');
}

/** A schedule that cannot be dispatched stays due, shows as overdue, and holds up no other. */
async function dispatchAlone(context: Context, id: string): Promise<void> {
  try {
    await context.db.transaction((manager) => dispatch(manager, context, id));
  } catch (error) {
    const backupScheduleId = backupSchedules.globalId(id);
    context.logger.error({ err: error, backupScheduleId }, 'schedule could not be dispatched');
  }
}

async function dispatch(manager: EntityManager, context: Context, id: string): Promise<void> {
  const schedule = await dueSchedules(manager, context.now)
    .andWhere('schedule.id = :id', { id })
    .setLock('for_no_key_update', undefined, ['schedule'])
    .setOnLocked('skip_locked')
    .getOne();
  if (!schedule?.nextRunAt) return;

  const { missed, due, next } = planDispatch(schedule, schedule.nextRunAt, context.now);
  // An edit on a machine whose clock is behind can bring back a slot that has had its run.
  const isOpen = async (scheduledFor: Date): Promise<boolean> =>
    !(await manager.existsBy(ScheduleRun, { backupScheduleId: id, scheduledFor }));

  if (missed && (await isOpen(missed))) {
    await skipSlot(manager, context, schedule, missed, 'schedule_slot_missed');
  }
  if (due && (await isOpen(due))) {
    const overlaps = await hasActiveRun(manager, schedule);
    if (overlaps) await skipSlot(manager, context, schedule, due, 'schedule_overlap');
    else await startScheduleRun(manager, context, schedule, due);
  }
  await updateRow(manager, schedule, { nextRunAt: next });
}
