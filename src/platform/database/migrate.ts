import { Logger, runMigrations } from 'graphile-worker';
import { MigrationExecutor, type DataSource, type EntityManager, type Migration } from 'typeorm';
import { poolOf } from './data-source';
import { hasTable } from './tables';

const OLDEST_SUPPORTED_VERSION = 15;

/** The advisory lock of whoever changes the tables. */
export const MIGRATION_LOCK = `hashtext('tenantatlas migrations')`;

/** Applies what is pending and returns its names. */
export function migrate(db: DataSource): Promise<string[]> {
  return duringMigration(db, async (manager) => {
    await migrateQueue(db);
    return applyMigrations(manager);
  });
}

/** One transaction. Processes that start together take turns. */
export async function duringMigration<Result>(
  db: DataSource,
  work: (manager: EntityManager) => Promise<Result>,
): Promise<Result> {
  await requireSupportedServer(db);
  // Whatever the server's default: whoever waited must see what was done meanwhile.
  return db.transaction('READ COMMITTED', async (manager) => {
    await manager.query(`SELECT pg_advisory_xact_lock(${MIGRATION_LOCK})`);
    return work(manager);
  });
}

/** The queue commits its own migrations, on another connection. */
export function migrateQueue(db: DataSource): Promise<void> {
  return runMigrations({ pgPool: poolOf(db), logger: new Logger(() => () => undefined) });
}

/** Applies those that are pending, or of them only the named, in the caller's transaction. */
export async function applyMigrations(
  manager: EntityManager,
  only?: readonly string[],
): Promise<string[]> {
  class Executor extends MigrationExecutor {
    protected override getMigrations(): Migration[] {
      return super.getMigrations().filter(({ name }) => only?.includes(name) ?? true);
    }
  }
  const executor = new Executor(manager.dataSource, manager.queryRunner);
  return (await executor.executePendingMigrations()).map(({ name }) => name);
}

export async function appliedMigrations(manager: EntityManager): Promise<string[]> {
  if (!(await hasTable(manager, 'migrations'))) return [];
  const rows = await manager.query<{ name: string }[]>('SELECT name FROM migrations ORDER BY id');
  return rows.map(({ name }) => name);
}

export async function queueRevision(manager: EntityManager): Promise<number> {
  const [{ revision }] = await manager.query<[{ revision: number }]>(
    'SELECT max(id) AS revision FROM graphile_worker.migrations',
  );
  return revision;
}

async function requireSupportedServer(db: DataSource): Promise<void> {
  const [{ major, encoding }] = await db.query<[{ major: number; encoding: string }]>(
    `SELECT current_setting('server_version_num')::int / 10000 AS major,
            current_setting('server_encoding') AS encoding`,
  );
  if (major < OLDEST_SUPPORTED_VERSION) {
    throw new Error(
      `DATABASE_URL names PostgreSQL ${major}; ${OLDEST_SUPPORTED_VERSION} or newer is needed.`,
    );
  }
  if (encoding !== 'UTF8') {
    throw new Error(`DATABASE_URL names a database encoded in ${encoding}; UTF8 is needed.`);
  }
}
