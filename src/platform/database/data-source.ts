import { readdirSync } from 'node:fs';
import { extname, join } from 'node:path';
import type { Pool, PoolClient } from 'pg';
import { DataSource, type MigrationInterface } from 'typeorm';
import type { PostgresDriver } from 'typeorm/driver/postgres/PostgresDriver.js';
import { InstallationKey } from '../encryption/keyring';
import { WorkerLease } from '../jobs/heartbeats';
import { SnakeCaseNaming } from './naming';
import type { EntityClass } from './rows';

type MigrationClass = new () => MigrationInterface;

export function createDataSource(
  url: string,
  entities: readonly EntityClass[],
  poolSize = 20,
): DataSource {
  return new DataSource({
    type: 'postgres',
    url,
    applicationName: 'tenantatlas',
    entities: [InstallationKey, WorkerLease, ...entities],
    migrations: loadMigrations(),
    namingStrategy: new SnakeCaseNaming(),
    synchronize: false,
    installExtensions: false,
    poolSize,
    connectTimeoutMS: 30_000,
  });
}

export function poolOf(db: DataSource): Pool {
  const pool = (db.driver as PostgresDriver).master as Pool;
  // The queue complains without a listener for `connect`, but TypeORM's first connection is older.
  for (const event of ['connect', 'acquire'] as const) {
    pool.off(event, hearErrors).on(event, hearErrors);
  }
  return pool;
}

/** A connection that dies while checked out fails its next query; unheard, it would end Node. */
function hearErrors(client: PoolClient): void {
  client.off('error', ignore).on('error', ignore);
}

function ignore(): void {}

export function knownMigrations(): string[] {
  return loadMigrations().map((migration) => new migration().name ?? migration.name);
}

/** TypeORM's own glob loader uses `import()`, which jest cannot follow. */
function loadMigrations(): MigrationClass[] {
  const directory = join(__dirname, '../../../migrations');
  return readdirSync(directory)
    .filter((file) => extname(file) === extname(__filename))
    .flatMap((file) =>
      // eslint-disable-next-line @typescript-eslint/no-require-imports
      Object.values(require(join(directory, file)) as Record<string, MigrationClass>),
    );
}
