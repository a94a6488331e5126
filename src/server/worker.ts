import { Logger, run, runOnce, type RunnerOptions, type TaskList } from 'graphile-worker';
import type { Services } from '../modules/core';
import { poolOf } from '../platform/database/data-source';
import { SECOND } from '../platform/clock';
import { repeat } from '../platform/jobs/repeat';
import { jobs } from './modules';

export interface Worker {
  /** Takes no new jobs and lets those under way finish. */
  stop(): Promise<void>;
}

export async function startWorker(services: Services): Promise<Worker> {
  const runner = await run(optionsFor(services));
  const periodic = jobs.flatMap(({ name, everySeconds, run }) => {
    const report = (err: unknown): void => services.logger.error({ err }, `${name} failed`);
    return everySeconds ? [repeat(everySeconds * SECOND, () => run(services, {}), report)] : [];
  });
  return {
    stop: async () => void (await Promise.all([runner, ...periodic].map((part) => part.stop()))),
  };
}

/** Gives every periodic job one turn, due or not. */
export async function runPeriodicJobs(services: Services): Promise<void> {
  for (const job of jobs) if (job.everySeconds) await job.run(services, {});
}

/** Works until no job is due, jobs that those jobs enqueue included. */
export function drainJobs(services: Services): Promise<void> {
  return runOnce(optionsFor(services));
}

function optionsFor(services: Services): RunnerOptions {
  const { logger, settings, db } = services;
  const taskList: TaskList = Object.fromEntries(
    jobs.map((job) => [job.name, (payload: unknown) => job.run(services, payload)]),
  );
  return {
    pgPool: poolOf(db),
    taskList,
    concurrency: settings.workerConcurrency,
    noHandleSignals: true,
    parsedCronItems: [],
    logger: new Logger(() => (level, message) => {
      logger[String(level) === 'error' ? 'error' : 'debug']({ source: 'queue' }, message);
    }),
  };
}
