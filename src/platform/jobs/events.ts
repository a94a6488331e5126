import type { EntityManager } from 'typeorm';
import { enqueue } from './queue';

/** News that a lower module sends to whichever higher modules care. */
export class DomainEvent<Payload extends object> {
  declare readonly payloadType: Payload;

  constructor(readonly name: string) {}
}

export class EventBus {
  constructor(private readonly listeners: readonly { name: string; eventName?: string }[]) {}

  /** Each listener gets a job of its own, so one that fails does not repeat the others. */
  async publish<Payload extends object>(
    manager: EntityManager,
    event: DomainEvent<Payload>,
    payload: Payload,
  ): Promise<void> {
    for (const listener of this.listeners) {
      if (listener.eventName === event.name) await enqueue(manager, listener.name, payload);
    }
  }
}
