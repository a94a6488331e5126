import type { EntityManager } from 'typeorm';
import { takeTurn, updateRow } from '../../../platform/database/rows';
import { BACKGROUND_PRIORITY, enqueue } from '../../../platform/jobs/queue';
import type { Services } from '../../core';
import { OperationRun } from '../operation-run.entity';
import { OperationRunStatus } from '../run-states';
import type { OperationRunType } from '../run-types';

/** How many of one tenant's runs may be under way. Counted apart, so neither waits for the other. */
const TENANT_SHARE = { background: 1, interactive: 2 };
const WAKE_BATCH = 200;

export interface RunTicket {
  runId: string;
  /** The attempts made when the job was queued. A job that is delivered twice finds more. */
  attempt: number;
}

export function jobNameOf(type: OperationRunType): string {
  return `run_${type.toLowerCase()}`;
}

/** The key that `enqueueRun` gives the job of the run that a query calls `run`. */
export const JOB_KEY_SQL = `'run:' || run.id || ':' || run.attempt_count`;

export function enqueueRun(manager: EntityManager, run: OperationRun): Promise<void> {
  const ticket: RunTicket = { runId: run.id, attempt: run.attemptCount };
  return enqueue(manager, jobNameOf(run.type), ticket, {
    key: `run:${run.id}:${run.attemptCount}`,
    background: run.isBackground,
    priority: run.isBackground && wasCutShort(run) ? BACKGROUND_PRIORITY.resumed : undefined,
  });
}

/** It has had its wait in the queue. An attempt that failed by itself would have left a reason. */
function wasCutShort(run: OperationRun): boolean {
  return run.attemptCount > 0 && run.reasonCode === null;
}

/** Takes a run out of the queue until `wakeRuns` finds it due. The caller holds its row. */
export function parkRun(
  manager: EntityManager,
  run: OperationRun,
  dueAt: Date,
): Promise<OperationRun> {
  return updateRow(manager, run, {
    status: OperationRunStatus.QUEUED,
    isParked: true,
    dueAt,
    progress: null,
    leaseExpiresAt: null,
  });
}

/** The answer holds until the transaction ends. */
export async function tenantHasRoom(manager: EntityManager, run: OperationRun): Promise<boolean> {
  const { tenantId, isBackground } = run;
  if (!tenantId) return true;
  await takeTurn(manager, `runs of ${tenantId}`);
  const status = OperationRunStatus.RUNNING;
  const running = await manager.countBy(OperationRun, { tenantId, isBackground, status });
  return running < TENANT_SHARE[isBackground ? 'background' : 'interactive'];
}

/** Puts parked runs that are due back in the queue: one tenant's, or anyone's. */
export function wakeRuns({ db, clock }: Services, tenantId?: string): Promise<void> {
  return db.transaction(async (manager) => {
    const query = manager
      .createQueryBuilder(OperationRun, 'run')
      .where(`run.status = 'QUEUED' AND run.isParked AND run.dueAt <= :now`, { now: clock.now() })
      .orderBy('run.dueAt')
      .addOrderBy('run.id')
      .limit(WAKE_BATCH)
      .setLock('for_no_key_update')
      .setOnLocked('skip_locked');
    if (tenantId) {
      // Waits for a run that is being parked at this moment.
      await takeTurn(manager, `runs of ${tenantId}`);
      query.andWhere('run.tenantId = :tenantId', { tenantId });
    }
    for (const run of await query.getMany()) {
      await enqueueRun(manager, await updateRow(manager, run, { isParked: false }));
    }
  });
}
