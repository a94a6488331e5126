import type { DomainEvent } from '../../platform/jobs/events';
import type { Services } from './services';

/** Work for a worker. A job that throws is retried with back-off, so it must be safe to repeat. */
export interface Job {
  name: string;
  /** The event that enqueues this job, if it is a listener. */
  eventName?: string;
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
