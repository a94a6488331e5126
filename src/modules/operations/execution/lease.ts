import type { EntityManager } from 'typeorm';
import type { Services } from '../../core';
import { OperationRun } from '../operation-run.entity';
import { OperationRunStatus } from '../run-states';

/** A frozen worker would otherwise hold its locks against the one that takes over. */
const LIMIT_IDLE_TIME = `SET LOCAL idle_in_transaction_session_timeout = '60s'`;

export function workerTransaction<Result>(
  { db }: Services,
  work: (manager: EntityManager) => Promise<Result>,
): Promise<Result> {
  return db.transaction(async (manager) => {
    await manager.query(LIMIT_IDLE_TIME);
    return work(manager);
  });
}

/** Matches the run for as long as this attempt owns it. */
export function stillOwned(
  run: OperationRun,
): Pick<OperationRun, 'id' | 'attemptCount' | 'status'> {
  return { id: run.id, attemptCount: run.attemptCount, status: OperationRunStatus.RUNNING };
}

/** False if the run has ended or passed to another worker. */
export async function renewLease(
  manager: EntityManager,
  { clock, settings }: Services,
  run: OperationRun,
): Promise<boolean> {
  const { affected } = await manager.update(OperationRun, stillOwned(run), {
    heartbeatAt: clock.now(),
    leaseExpiresAt: () => `clock_timestamp() + interval '${settings.workerTimeoutSeconds} seconds'`,
  });
  return Boolean(affected);
}
