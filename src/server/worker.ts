import { Logger, run, runOnce, type RunnerOptions, type TaskList } from 'graphile-worker';
import type { Services } from '../modules/core';
import { poolOf } from '../platform/database/data-source';
import { jobs } from './modules';

export interface Worker {
  /** Takes no new jobs and lets those under way finish. */
  stop(): Promise<void>;
}

export async function startWorker(services: Services): Promise<Worker> {
  const runner = await run(optionsFor(services));
  return { stop: () => runner.stop() };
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
