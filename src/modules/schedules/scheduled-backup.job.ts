import { findPolicyType } from '../../intune';
import { recordAudit } from '../audit';
import { BackupSet, takeBackup } from '../backups';
import { scopeOfTypes } from '../connections';
import { defineRunKind, OperationRun, OperationRunOutcome, OperationRunType } from '../operations';
import type { Completion, Execution, Failure, RunResult } from '../operations';
import { BackupSchedule } from './backup-schedule.entity';

export interface ScheduledBackupInput {
  backupScheduleId: string;
  /** Set on a skipped slot alone, which must not count as the same work as the active run. */
  skippedSlot?: string;
}

export const scheduledBackup = defineRunKind<ScheduledBackupInput>(
  OperationRunType.SCHEDULED_BACKUP,
  runSchedule,
);

const { SKIPPED, SUCCEEDED, PARTIALLY_SUCCEEDED } = OperationRunOutcome;

async function runSchedule(
  execution: Execution<ScheduledBackupInput>,
): Promise<RunResult | Completion> {
  const { context, input, run } = execution;
  const schedule = await context.db.manager.findOneBy(BackupSchedule, {
    id: input.backupScheduleId,
  });
  if (!schedule) return { outcome: SKIPPED, reasonCode: 'schedule_deleted' };

  const unknownTypes = unknownTypesOf(schedule);
  if (unknownTypes.length === schedule.policyTypes?.length) {
    return { outcome: SKIPPED, reasonCode: 'unknown_policy_type', failures: unknownTypes };
  }

  await execution.transaction(async (manager) => {
    await recordAudit(manager, context, {
      action: 'backup_schedule.run_started',
      subject: schedule,
      summary: `Started attempt ${run.attemptCount} at a run of the schedule "${schedule.name}".`,
    });
    // The schedule may have been edited while the run waited.
    await manager.update(OperationRun, run.id, { scope: scopeOfTypes(schedule.policyTypes) });
  });
  const ending = await takeBackup(execution, schedule.policyTypes);
  if (typeof ending !== 'function') return ending;

  return async (manager) => {
    const result = withUnknownTypes(await ending(manager), unknownTypes);
    const set = await manager.findOneByOrFail(BackupSet, { operationRunId: run.id });
    if (result.outcome === SUCCEEDED) {
      await manager.update(BackupSchedule, schedule.id, { lastSucceededAt: set.completedAt });
    }
    return result;
  };
}

/** Types are checked when saved, but a later version of the catalog may have dropped one. */
function unknownTypesOf({ policyTypes }: BackupSchedule): Failure[] {
  return (policyTypes ?? [])
    .filter((key) => !findPolicyType(key))
    .map((key) => ({
      reasonCode: 'unknown_policy_type',
      subject: key,
      message: 'This type is not in the catalog, so it was not backed up.',
    }));
}

function withUnknownTypes(result: RunResult, unknownTypes: Failure[]): RunResult {
  if (unknownTypes.length === 0) return result;
  return {
    ...result,
    outcome: PARTIALLY_SUCCEEDED,
    reasonCode: 'unknown_policy_type',
    failures: [...unknownTypes, ...(result.failures ?? [])],
  };
}
