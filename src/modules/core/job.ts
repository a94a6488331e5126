import type { EntityManager } from 'typeorm';
import type { DomainEvent, Listener } from '../../platform/jobs/events';
import { systemContext, type Context } from './context';
import type { Services } from './services';

/** Work for a worker. A job that throws is retried with back-off, so it must be safe to repeat. */
export interface Job extends Listener<Services> {
  /** How often it runs by itself, if it is periodic. */
  everySeconds?: number;
  run(services: Services, payload: unknown): Promise<void>;
}

export function defineJob<Payload>(
  name: string,
  run: (services: Services, payload: Payload) => Promise<void>,
): Job {
  return { name, run: (services, payload) => run(services, payload as Payload) };
}

export function defineListener<Payload extends object>(
  name: string,
  event: DomainEvent<Payload>,
  run: (services: Services, payload: Payload) => Promise<void>,
): Job {
  return { ...defineJob(name, run), eventName: event.name };
}

/**
 * Runs in the transaction that publishes the event, for news that no reader may see without its
 * consequence. It must be quick, and if it throws, the publisher's change is rolled back.
 */
export function defineInlineListener<Payload extends object>(
  name: string,
  event: DomainEvent<Payload>,
  react: (manager: EntityManager, context: Context, payload: Payload) => Promise<void>,
): Job {
  const runInline: Job['runInline'] = (manager, services, payload) =>
    react(manager, systemContext(services), payload as Payload);
  return {
    name,
    eventName: event.name,
    runInline,
    // An earlier version may have left a job of this name in the queue.
    run: (services, payload) =>
      services.db.transaction((manager) => runInline(manager, services, payload)),
  };
}

/**
 * Runs beside the queue, so a backlog cannot delay it. Two processes may be in it at once, and a
 * turn that throws is made up for only by the next.
 */
export function definePeriodicJob(
  name: string,
  everySeconds: number,
  run: (services: Services) => Promise<unknown>,
): Job {
  return { name, everySeconds, run: async (services) => void (await run(services)) };
}
