import { setTimeout as sleep } from 'node:timers/promises';

export interface Repetition {
  /** Lets a turn that is under way finish. */
  stop(): Promise<void>;
}

/** Does the work now, and again after each pause. Turns never overlap, and outlive errors. */
export function repeat(
  pauseMs: number,
  work: () => Promise<unknown>,
  onError: (error: unknown) => void,
): Repetition {
  const stopping = new AbortController();
  const { signal } = stopping;
  const loop = async (): Promise<void> => {
    while (!signal.aborted) {
      await work().catch(onError);
      await sleep(pauseMs, undefined, { signal }).catch(() => undefined);
    }
  };
  const ended = loop();
  return {
    stop() {
      stopping.abort();
      return ended;
    },
  };
}
