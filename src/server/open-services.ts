import type { DataSource } from 'typeorm';
import { GraphGateway, type GatewayOptions } from '../microsoft';
import type { Services } from '../modules/core';
import { SECOND, systemClock, type Clock } from '../platform/clock';
import { createDataSource } from '../platform/database/data-source';
import { leaseEmbeddedPostgres } from '../platform/database/embedded/lease';
import { isWrongPassword, wrongPassword } from '../platform/database/embedded/protocol';
import { migrate } from '../platform/database/migrate';
import { openKeyring } from '../platform/encryption/keyring';
import { messageOf } from '../platform/errors';
import { EventBus } from '../platform/jobs/events';
import { createLogger, type Logger } from '../platform/logger';
import { createDispatcher } from '../platform/outbound/dispatcher';
import type { Settings } from '../platform/settings';
import { entities, jobs } from './modules';
import { secretKeysFor } from './secret-keys';
import type { Teardown } from './teardown';
import { ThrottleTally } from './throttle-tally';

export interface ServiceOverrides {
  clock?: Clock;
  logger?: Logger;
  graph?: Pick<GatewayOptions, 'timer' | 'timeoutMs'>;
}

/** For requests, heartbeats, periodic jobs and the queue's listeners. */
const SPARE_CONNECTIONS = 10;

/** A job may need a second connection while it holds a transaction, so each can have two. */
function poolSizeFor({ workerConcurrency, reservedConcurrency }: Settings): number {
  return 2 * (workerConcurrency + reservedConcurrency) + SPARE_CONNECTIONS;
}

export async function openDatabase(settings: Settings, teardown: Teardown): Promise<DataSource> {
  let url = settings.databaseUrl;
  if (!url) {
    const lease = await leaseEmbeddedPostgres(settings.dataDir);
    teardown.add(() => lease.release());
    url = lease.url;
  }
  const db = createDataSource(url, entities, poolSizeFor(settings));
  await db.initialize().catch((error: unknown) => {
    if (!settings.databaseUrl && isWrongPassword(error)) throw wrongPassword(settings.dataDir);
    const which = settings.databaseUrl ? 'that DATABASE_URL names' : `in ${settings.dataDir}`;
    throw new Error(`Cannot open the database ${which}: ${messageOf(error)}`);
  });
  teardown.add(() => db.destroy());

  return db;
}

/** Opens and migrates the database, and makes everything that requests and jobs share. */
export async function openServices(
  settings: Settings,
  teardown: Teardown,
  overrides: ServiceOverrides = {},
): Promise<Services> {
  const logger = overrides.logger ?? createLogger(settings.logLevel);
  for (const setting of settings.proxies.ignored) {
    logger.warn(`${setting} is ignored: SOCKS proxies are not supported.`);
  }
  const db = await openDatabase(settings, teardown);
  // First, so that a start without the right key changes nothing.
  const { secretKey, previousKeys } = await secretKeysFor(db, settings);
  const migrations = await migrate(db);
  if (migrations.length > 0) logger.info({ migrations }, 'database migrated');

  const { graphUrl, loginUrl } = settings;
  const clock = overrides.clock ?? systemClock;
  const throttling = new ThrottleTally({ db, clock, logger });
  teardown.add(() => throttling.written());
  const onThrottled = (): void => throttling.count();
  const timeoutMs = settings.graphTimeoutSeconds * SECOND;
  const graph = new GraphGateway({
    graphUrl,
    loginUrl,
    timeoutMs,
    onThrottled,
    createDispatcher: (limits) => createDispatcher(settings.proxies, limits),
    ...overrides.graph,
  });
  teardown.add(() => graph.close());

  const services: Services = {
    settings,
    db,
    logger,
    graph,
    clock,
    keyring: await openKeyring(db, secretKey, previousKeys),
    events: new EventBus(jobs, () => services),
  };
  return services;
}
