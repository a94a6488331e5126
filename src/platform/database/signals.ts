import { EventEmitter } from 'node:events';
import { Client } from 'pg';
import type { Logger } from '../logger';

const CHANNEL = 'tenantatlas_signals';
const RECONNECT_DELAY_MS = 1000;
const RECONNECTED = Symbol('reconnected');

/**
 * Carries "look again" between processes. Triggers send `<topic> <id>` when a transaction commits;
 * a signal holds no data, so whoever hears it reads the record under their own scope.
 */
export class Signals {
  private readonly emitter = new EventEmitter().setMaxListeners(0);
  private client?: Promise<Client>;
  private retry?: NodeJS.Timeout;
  private closed = false;

  constructor(
    private readonly databaseUrl: string | undefined,
    private readonly logger: Logger,
  ) {}

  /** Resolves once listening, with the way to stop. `null` means that signals may have been missed. */
  async listen(topic: string, hear: (id: string | null) => void): Promise<() => void> {
    await (this.client ??= this.connect());
    const missed = (): void => hear(null);
    this.emitter.on(topic, hear).on(RECONNECTED, missed);
    return () => this.emitter.off(topic, hear).off(RECONNECTED, missed);
  }

  async close(): Promise<void> {
    this.closed = true;
    clearTimeout(this.retry);
    await (await this.client?.catch(() => undefined))?.end();
  }

  private async connect(): Promise<Client> {
    const client = new Client({ connectionString: this.databaseUrl, keepAlive: true });
    client.on('error', (error) => this.logger.warn({ err: error }, 'signal connection lost'));
    client.on('notification', ({ payload = '' }) => {
      const [topic = '', id] = payload.split(' ');
      this.emitter.emit(topic, id);
    });
    try {
      await client.connect();
      await client.query(`LISTEN ${CHANNEL}`);
      return client.once('end', () => this.reconnectLater());
    } catch (error) {
      this.reconnectLater();
      await client.end();
      throw error;
    }
  }

  private reconnectLater(): void {
    if (this.closed) return;
    this.retry = setTimeout(() => {
      this.client = this.connect();
      this.client.then(
        () => this.emitter.emit(RECONNECTED),
        () => undefined,
      );
    }, RECONNECT_DELAY_MS);
  }
}
