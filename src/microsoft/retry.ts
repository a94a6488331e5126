import type { Reply } from './failure';
import type { Timer } from './timer';

const MAX_THROTTLED_RETRIES = 8;
const MAX_FAILED_RETRIES = 4;
const FIRST_DELAY_MS = 500;
const MAX_BACK_OFF_MS = 30_000;

/** Waiting longer would hold a worker for nothing; the run reports throttling instead. */
const MAX_RETRY_AFTER_MS = 180_000;

export function isTransient({ status }: Reply): boolean {
  return status === 0 || status === 408 || status === 429 || (status >= 500 && status !== 501);
}

/** How long to wait before the next try, or null to give up. `retries` counts those so far. */
export function retryDelay(reply: Reply, retries: number, jitter: number): number | null {
  if (retries >= (reply.status === 429 ? MAX_THROTTLED_RETRIES : MAX_FAILED_RETRIES)) return null;
  const asked = Number(reply.headers['retry-after'] || NaN) * 1000;
  if (asked >= 0) return asked <= MAX_RETRY_AFTER_MS ? asked : null;
  return Math.min(FIRST_DELAY_MS * 2 ** retries, MAX_BACK_OFF_MS) * (1 + jitter / 4);
}

export interface RetryOptions {
  timer: Timer;
  shouldRetry(reply: Reply): boolean;
  onWait?(reply: Reply, delayMs: number): void;
}

export async function withRetries(
  attempt: () => Promise<Reply>,
  options: RetryOptions,
): Promise<Reply> {
  for (let retries = 0; ; retries++) {
    const reply = await attempt();
    const delay = options.shouldRetry(reply) ? retryDelay(reply, retries, Math.random()) : null;
    if (delay === null) return reply;
    options.onWait?.(reply, delay);
    await options.timer.sleep(delay);
  }
}
