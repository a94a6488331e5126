import { Logger, runOnce, type TaskList, type WorkerPoolOptions } from 'graphile-worker';
import type { Services } from '../modules/core';
import { SECOND } from '../platform/clock';
import { poolOf } from '../platform/database/data-source';
import {
  BEATS_PER_TIMEOUT,
  releaseAbandonedJobs,
  releaseStrayJobs,
  renewPoolLeases,
} from '../platform/jobs/heartbeats';
import { LastingPool } from '../platform/jobs/pool';
import { BACKGROUND_FLAG } from '../platform/jobs/queue';
import { repeat, type Repetition } from '../platform/jobs/repeat';
import { jobs } from './modules';

export interface Worker {
  /** Takes no new jobs and lets those under way finish. */
  stop(): Promise<void>;
}

export async function startWorker(services: Services): Promise<Worker> {
  const { db, settings, logger } = services;
  const { workerConcurrency, reservedConcurrency, workerTimeoutSeconds } = settings;
  const every = (seconds: number, name: string, work: () => Promise<void>): Repetition =>
    repeat(seconds * SECOND, work, (err) => logger.error({ err }, `${name} failed`));

  const pools = [
    { concurrency: workerConcurrency },
    { concurrency: reservedConcurrency, forbiddenFlags: [BACKGROUND_FLAG] },
  ].map(
    (own) => new LastingPool({ ...optionsFor(services), ...own }, tasksFor(services), poolOf(db)),
  );

  const beat = async (): Promise<void> => {
    await renewPoolLeases(
      db,
      pools.map((pool) => pool.id),
      workerTimeoutSeconds,
    );
    await releaseAbandonedJobs(db, workerTimeoutSeconds);
    for (const pool of pools) await releaseStrayJobs(db, pool, workerTimeoutSeconds);
  };
  const heartbeat = every(workerTimeoutSeconds / BEATS_PER_TIMEOUT, 'heartbeat', beat);
  const periodic = jobs.flatMap((job) =>
    job.everySeconds ? [every(job.everySeconds, job.name, () => job.run(services, {}))] : [],
  );

  return Promise.resolve({
    async stop() {
      await Promise.all([...pools, ...periodic].map((part) => part.stop()));
      await heartbeat.stop();
    },
  });
}

/** Gives every periodic job one turn, due or not. */
export async function runPeriodicJobs(services: Services): Promise<void> {
  for (const job of jobs) if (job.everySeconds) await job.run(services, {});
}

/** Works until no job is due, jobs that those jobs enqueue included. */
export function drainJobs(services: Services): Promise<void> {
  const concurrency = services.settings.workerConcurrency;
  const pgPool = poolOf(services.db);
  return runOnce({ ...optionsFor(services), concurrency, pgPool }, tasksFor(services));
}

function tasksFor(services: Services): TaskList {
  return Object.fromEntries(
    jobs.map((job) => [job.name, (payload: unknown) => job.run(services, payload)]),
  );
}

function optionsFor({ logger }: Services): WorkerPoolOptions {
  return {
    noHandleSignals: true,
    logger: new Logger(() => (level, message) => {
      logger[String(level) === 'error' ? 'error' : 'debug']({ source: 'queue' }, message);
    }),
  };
}
