import type { SelectQueryBuilder } from 'typeorm';
import { PARENT_ID, readColumnsForEach } from '../../platform/database/for-each-parent';
import { Capability, defineList, defineLoader, latestFirst, manyEach } from '../core';
import { NodeKind, oneEach, type Context, type PageArgs } from '../core';
import { operationRuns, OperationRunStatus, type OperationRun } from '../operations';
import { assessSchedule, type ScheduleConcern } from './assess-schedule';
import { BackupSchedule } from './backup-schedule.entity';
import { backupScheduleOrdering, type BackupScheduleListArgs } from './backup-schedule.type';
import { ScheduleRun } from './schedule-run.entity';

export const backupSchedules = new NodeKind({
  entity: BackupSchedule,
  capability: Capability.READ_BACKUPS,
});

export const schedulesOfTenant = defineList<BackupSchedule, BackupScheduleListArgs>({
  parentColumn: 'backupSchedule.tenantId',
  order: ({ orderBy }) => backupScheduleOrdering.resolve(orderBy),
  query(context, { filter }) {
    const query = backupSchedules.visible(context);
    const isEnabled = filter?.isEnabled ?? null;
    if (isEnabled !== null) query.andWhere('backupSchedule.isEnabled = :isEnabled', { isEnabled });
    return query;
  },
});

export const enabledSchedulesOf = defineLoader(async (context, tenantIds) => {
  const schedules = await backupSchedules
    .visible(context)
    .andWhere('backupSchedule.tenantId = ANY(:tenantIds)', { tenantIds })
    .andWhere('backupSchedule.isEnabled = true')
    .getMany();
  return manyEach(tenantIds, schedules, (schedule) => schedule.tenantId);
});

function linkedRuns(context: Context): SelectQueryBuilder<OperationRun> {
  return operationRuns
    .visible(context)
    .innerJoin(ScheduleRun, 'link', 'link.operationRunId = operationRun.id');
}

export const runsOfSchedule = defineList<OperationRun, PageArgs>({
  parentColumn: 'link.backupScheduleId',
  order: () => latestFirst('link.createdAt'),
  query: linkedRuns,
});

/** One run is active at a time, so none from before the last that was worked on ended later. */
const SINCE_LAST_WORKED_ON = `link.createdAt >= coalesce((
  SELECT max(earlier.created_at) FROM schedule_runs earlier
  WHERE earlier.backup_schedule_id = ${PARENT_ID}
    AND (SELECT attempt_count > 0 AND status = 'COMPLETED' FROM operation_runs
         WHERE id = earlier.operation_run_id)), '-infinity')`;

const RUN_FACTS = ['id', 'status', 'outcome', 'attemptCount', 'createdAt'] as const;

/** The active run, having no end, sorts first. */
const latestRunsOf = defineLoader(async (context, scheduleIds) => {
  const query = linkedRuns(context)
    .andWhere(`link.backupScheduleId = ${PARENT_ID}`)
    .andWhere(SINCE_LAST_WORKED_ON)
    .orderBy({ 'operationRun.completedAt': 'DESC', 'operationRun.id': 'DESC' })
    .limit(2);
  return (await readColumnsForEach(query, RUN_FACTS, scheduleIds)).map((runs) => ({
    active: runs.find((run) => run.status !== OperationRunStatus.COMPLETED) ?? null,
    ended: runs.find((run) => run.status === OperationRunStatus.COMPLETED) ?? null,
  }));
});

/** The run that ended last, so a slot skipped for an overlap gives way to the run it met. */
export async function lastRunOf(
  context: Context,
  scheduleId: string,
): Promise<OperationRun | null> {
  const { ended } = await latestRunsOf(context, scheduleId);
  return ended && operationRuns.peek(context, ended.id);
}

export async function isUnderWay(context: Context, scheduleId: string): Promise<boolean> {
  return (await latestRunsOf(context, scheduleId)).active !== null;
}

export const scheduleLinkOf = defineLoader(async (context, runIds) => {
  const links = await context.scope
    .restrictToTenants(context.db.createQueryBuilder(ScheduleRun, 'link'))
    .andWhere('link.operationRunId = ANY(:runIds)', { runIds })
    .getMany();
  return oneEach(runIds, links, (link) => link.operationRunId);
});

export async function concernsOf(
  context: Context,
  schedule: BackupSchedule,
): Promise<ScheduleConcern[]> {
  const { active, ended } = await latestRunsOf(context, schedule.id);
  return assessSchedule({
    schedule,
    activeRun: active,
    lastOutcome: ended?.outcome ?? null,
    graceMinutes: context.settings.scheduleGraceMinutes,
    now: context.now,
  });
}
