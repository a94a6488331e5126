import { setTimeout as sleep } from 'node:timers/promises';

/** Waiting goes through this, so that tests can watch it without sitting through it. */
export interface Timer {
  /** Milliseconds from any fixed start. */
  now(): number;
  sleep(milliseconds: number): Promise<void>;
}

export const realTimer: Timer = { now: () => performance.now(), sleep };
