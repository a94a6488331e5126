import type { EntityManager } from 'typeorm';
import { enqueue } from './queue';

/** News that a lower module sends to whichever higher modules care. */
export class DomainEvent<Payload extends object> {
  declare readonly payloadType: Payload;

  constructor(readonly name: string) {}
}

export interface Listener<Services> {
  name: string;
  eventName?: string;
  /** Set if it runs inside the publishing transaction instead of as a job. */
  runInline?(manager: EntityManager, services: Services, payload: unknown): Promise<void>;
}

export class EventBus<Services> {
  constructor(
    private readonly listeners: readonly Listener<Services>[],
    private readonly services: () => Services,
  ) {}

  /** A queued listener gets a job of its own, so one that fails does not repeat the others. */
  async publish<Payload extends object>(
    manager: EntityManager,
    event: DomainEvent<Payload>,
    payload: Payload,
  ): Promise<void> {
    for (const listener of this.listeners) {
      if (listener.eventName !== event.name) continue;
      if (listener.runInline) await listener.runInline(manager, this.services(), payload);
      else await enqueue(manager, listener.name, payload);
    }
  }
}
