import type { EntityManager } from 'typeorm';
import { scopeOfTypes } from '../connections';
import type { Context } from '../core';
import { completeRun, createRun, OperationRun, startRun } from '../operations';
import { OperationRunOutcome, OperationRunStatus } from '../operations';
import type { ReasonCode } from '../reasons';
import type { BackupSchedule } from './backup-schedule.entity';
import { ScheduleRun } from './schedule-run.entity';
import { scheduledBackup } from './scheduled-backup.job';

// Whoever calls these holds the schedule's row.

/** Without a slot, it is a run that someone is waiting for, and may be one already under way. */
export async function startScheduleRun(
  manager: EntityManager,
  context: Context,
  { id, workspaceId, tenantId, policyTypes }: BackupSchedule,
  slot: Date | null,
): Promise<OperationRun> {
  const scope = scopeOfTypes(policyTypes);
  const request = { workspaceId, tenantId, input: { backupScheduleId: id }, scope };
  const run = await startRun(manager, context, scheduledBackup, request, {
    background: slot !== null,
  });
  const link = { workspaceId, tenantId, backupScheduleId: id, operationRunId: run.id };
  if (slot || !(await manager.existsBy(ScheduleRun, link))) {
    await manager.insert(ScheduleRun, { ...link, scheduledFor: slot, createdAt: run.createdAt });
  }
  return run;
}

/** A slot that does not run still leaves a run, so that the gap shows. */
export async function skipSlot(
  manager: EntityManager,
  context: Context,
  { id, workspaceId, tenantId, policyTypes }: BackupSchedule,
  slot: Date,
  reasonCode: ReasonCode,
): Promise<void> {
  const run = await createRun(manager, context, scheduledBackup, {
    workspaceId,
    tenantId,
    input: { backupScheduleId: id, skippedSlot: slot.toISOString() },
    scope: scopeOfTypes(policyTypes),
    background: true,
  });
  const link = { workspaceId, tenantId, backupScheduleId: id, operationRunId: run.id };
  await manager.insert(ScheduleRun, { ...link, scheduledFor: slot, createdAt: run.createdAt });
  await completeRun(manager, context, run, { outcome: OperationRunOutcome.SKIPPED, reasonCode });
}

export function hasActiveRun(manager: EntityManager, { id }: BackupSchedule): Promise<boolean> {
  return manager
    .createQueryBuilder(ScheduleRun, 'link')
    .innerJoin(OperationRun, 'run', 'run.id = link.operationRunId')
    .where('link.backupScheduleId = :id', { id })
    .andWhere('run.status <> :completed', { completed: OperationRunStatus.COMPLETED })
    .getExists();
}
