import type { DataSource } from 'typeorm';
import type { GraphGateway } from '../../microsoft';
import type { Clock } from '../../platform/clock';
import type { Keyring } from '../../platform/encryption/keyring';
import type { EventBus } from '../../platform/jobs/events';
import type { Logger } from '../../platform/logger';
import type { Settings } from '../../platform/settings';

/** What lives as long as the process. */
export interface Services {
  readonly settings: Settings;
  readonly db: DataSource;
  readonly clock: Clock;
  readonly logger: Logger;
  readonly keyring: Keyring;
  readonly events: EventBus<Services>;
  readonly graph: GraphGateway;
}
