import type { EntityManager } from 'typeorm';
import { MINUTE, SECOND, shift } from '../../../platform/clock';
import { updateRow } from '../../../platform/database/rows';
import { recordAudit } from '../../audit';
import { definePeriodicJob, systemContext, type Services } from '../../core';
import { translationOf } from '../../reasons';
import { completeRun } from '../complete-run';
import { OperationRun } from '../operation-run.entity';
import { withoutOutput } from '../run-result';
import { RUN_TYPES } from '../run-types';
import { workerTransaction } from './lease';
import { canResume } from './retry-rules';
import { enqueueRun, JOB_KEY_SQL, parkRun, wakeRuns } from './run-queue';

const BATCH = 50;
/** Grows with each attempt, so that a struggling database is not hammered. */
const RESUME_DELAY = { run_worker_lost: 0, run_database_interrupted: 2 * SECOND };

export type Interruption = keyof typeof RESUME_DELAY;

/** Gives a run that was cut short another attempt, or else ends it. The caller holds its row. */
export async function resumeOrReconcile(
  manager: EntityManager,
  services: Services,
  run: OperationRun,
  reasonCode: Interruption,
): Promise<void> {
  const context = systemContext(services);
  services.logger.warn(
    { reasonCode, type: run.type, attempt: run.attemptCount },
    'run interrupted',
  );
  if (canResume(run)) {
    await parkRun(
      manager,
      run,
      shift(context.now, RESUME_DELAY[reasonCode] * (run.attemptCount - 1)),
    );
    return recordAudit(manager, context, {
      action: 'run.interrupted',
      subject: run,
      summary: `${RUN_TYPES[run.type].title} was cut short and will start again.`,
    });
  }
  const reconciled = await updateRow(manager, run, {
    reconciledAt: context.now,
    reconciliationReasonCode: reasonCode,
  });
  const failure = { reasonCode, subject: null, message: translationOf(reasonCode).explanation };
  await completeRun(manager, context, reconciled, withoutOutput([failure]));
}

/** After a restart of the database, living workers get time to renew their leases. */
const LEASE_EXPIRED = `run.status = 'RUNNING'
  AND (run.leaseExpiresAt IS NULL OR run.leaseExpiresAt < now())
  AND pg_postmaster_start_time() < now() - make_interval(secs => :timeout)`;

export const recoverRuns = definePeriodicJob('recover_runs', 1, async (services) => {
  const timeout = services.settings.workerTimeoutSeconds;
  await forEachRun(services, LEASE_EXPIRED, { timeout }, (manager, run) =>
    resumeOrReconcile(manager, services, run, 'run_worker_lost'),
  );
  await wakeRuns(services);
});

const WITHOUT_JOB = `run.status = 'QUEUED' AND NOT run.isParked AND run.createdAt < :before
  AND NOT EXISTS (
    SELECT FROM graphile_worker.jobs job
    WHERE job.key = ${JOB_KEY_SQL} AND (job.attempts < job.max_attempts OR job.locked_at IS NOT NULL))`;

/** A run that nothing will ever start would also keep the same work from being asked for again. */
export const recoverJoblessRuns = definePeriodicJob('recover_jobless_runs', 60, (services) => {
  const before = shift(services.clock.now(), -MINUTE);
  return forEachRun(services, WITHOUT_JOB, { before }, (manager, run) =>
    run.isResumable
      ? enqueueRun(manager, run)
      : resumeOrReconcile(manager, services, run, 'run_worker_lost'),
  );
});

function forEachRun(
  services: Services,
  condition: string,
  parameters: object,
  work: (manager: EntityManager, run: OperationRun) => Promise<void>,
): Promise<void> {
  return workerTransaction(services, async (manager) => {
    const runs = await manager
      .createQueryBuilder(OperationRun, 'run')
      .where(condition, parameters)
      .limit(BATCH)
      .setLock('for_no_key_update')
      .setOnLocked('skip_locked')
      .getMany();
    for (const run of runs) await work(manager, run);
  });
}
