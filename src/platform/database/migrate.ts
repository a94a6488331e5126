import { Logger, runMigrations } from 'graphile-worker';
import type { DataSource } from 'typeorm';
import { poolOf } from './data-source';

const OLDEST_SUPPORTED_VERSION = 15;

/** Applies what is pending and returns its names. Processes that start together take turns. */
export async function migrate(db: DataSource): Promise<string[]> {
  await requireSupportedServer(db);
  return db.transaction(async (turn) => {
    await turn.query(`SELECT pg_advisory_xact_lock(hashtext('tenantatlas migrations'))`);
    await runMigrations({ pgPool: poolOf(db), logger: new Logger(() => () => undefined) });
    const applied = await db.runMigrations({ transaction: 'all' });
    return applied.map((migration) => migration.name);
  });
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
