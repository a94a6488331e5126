import { Repeater } from '@repeaterjs/repeater';
import type { Signals } from '../../platform/database/signals';
import type { Context } from '../core';

/** The context of an operation on a WebSocket, which outlives the moment of its request. */
export interface LiveContext extends Context {
  readonly signals: Signals;
  /** Authenticates again, and replaces the scope, the time and everything loaded. */
  renew(): Promise<void>;
}

export interface Update<Value> {
  value?: Value | null;
  last?: boolean;
}

/**
 * Yields what `read` makes of each signal on a topic, beginning with `null` for "as things stand".
 * Each read comes after the event before it has been sent, and under the caller's scope of that
 * moment.
 */
export function follow<Value>(
  context: LiveContext,
  topic: string,
  read: (id: string | null) => Promise<Update<Value>>,
): AsyncIterableIterator<Value> {
  return new Repeater<Value>(async (push, stop) => {
    // A set, so that a slow client gets a record's latest state and not a backlog.
    const pending = new Set<string | null>([null]);
    let wake = (): void => undefined;
    let stopped = false;
    let stopListening = (): void => undefined;
    void stop.then(() => {
      stopped = true;
      wake();
    });

    try {
      stopListening = await context.signals.listen(topic, (id) => {
        pending.add(id);
        wake();
      });
      while (!stopped) {
        const [id] = pending;
        if (id === undefined) {
          await new Promise<void>((resolve) => (wake = resolve));
          continue;
        }
        pending.delete(id);
        await context.renew();
        const { value, last } = await read(id);
        if (value) await push(value);
        if (last) break;
      }
    } catch (error) {
      // The socket is closed on a bad token; anything else must not reach the client as it is.
      context.logger.warn({ err: error }, 'a subscription ended early');
      stop(new Error('The subscription was interrupted. Subscribe again.'));
    } finally {
      stopListening();
      stop();
    }
  });
}
