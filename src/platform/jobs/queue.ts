import type { EntityManager } from 'typeorm';

export interface JobOptions {
  /** While a job with this key waits, enqueueing another replaces it. */
  key?: string;
  /** Lower runs first. */
  priority?: number;
  /** Goes last, and never takes one of the reserved workers. */
  background?: boolean;
  delaySeconds?: number;
  maxAttempts?: number;
}

export const BACKGROUND_FLAG = 'background';

/** The order of background jobs. Any other job has priority 0 and goes before them all. */
export const BACKGROUND_PRIORITY = { resumed: 5, normal: 10, housekeeping: 20 };

const DEFAULT_MAX_ATTEMPTS = 10;

/** Enqueues within the caller's transaction, so the job exists exactly if its cause does. */
export async function enqueue(
  manager: EntityManager,
  jobName: string,
  payload: object,
  options: JobOptions = {},
): Promise<void> {
  await manager.query(
    `SELECT graphile_worker.add_job(
       $1, $2::json, job_key => $3, priority => $4, max_attempts => $5,
       run_at => now() + make_interval(secs => $6), flags => $7)`,
    [
      jobName,
      JSON.stringify(payload),
      options.key ?? null,
      options.priority ?? (options.background ? BACKGROUND_PRIORITY.normal : 0),
      options.maxAttempts ?? DEFAULT_MAX_ATTEMPTS,
      options.delaySeconds ?? 0,
      options.background ? [BACKGROUND_FLAG] : null,
    ],
  );
}
