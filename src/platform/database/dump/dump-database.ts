import type { PoolClient } from 'pg';
import type { DataSource, EntityManager } from 'typeorm';
import { keyIdsInUse, keyIdsOfInstallation } from '../../encryption/key-ids';
import { appliedMigrations, MIGRATION_LOCK, queueRevision } from '../migrate';
import { findSequences, findTables, namesOf } from '../tables';
import { copyOut, prepareForCopying } from './copy';
import { writeDumpFile, type Manifest } from './dump-file';

export interface DumpOptions {
  now: Date;
  /** Of the keys that this installation is set up with. */
  keyIds: readonly string[];
  signal?: AbortSignal;
}

/** Writes one snapshot of the database as it is, migrated or not. Nobody's work waits for it. */
export async function dumpDatabase(
  db: DataSource,
  path: string,
  options: DumpOptions,
): Promise<Manifest> {
  const runner = db.createQueryRunner();
  const client = (await runner.connect()) as PoolClient;
  // Ends whatever statement is waiting, too.
  const hangUp = (): void => void client.connection.stream.destroy();
  options.signal?.addEventListener('abort', hangUp);
  try {
    options.signal?.throwIfAborted();
    await prepareForCopying(runner.manager);
    const manifest = await takeSnapshot(runner.manager, options);
    await writeDumpFile(path, manifest, (table) => copyOut(client, table), options.signal);
    return manifest;
  } finally {
    options.signal?.removeEventListener('abort', hangUp);
    // The session, with its transaction, locks and settings, must not go back to the pool.
    await client.end();
    await runner.release();
  }
}

async function takeSnapshot(manager: EntityManager, options: DumpOptions): Promise<Manifest> {
  // A migration is kept out by its own lock until the tables are locked. Holding that one
  // throughout would keep every other process from starting.
  await manager.query(`SELECT pg_advisory_lock(${MIGRATION_LOCK})`);
  await manager.query('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY');
  const migrations = await appliedMigrations(manager);
  if (migrations.length === 0) throw new Error('The database holds no installation.');
  const tables = await findTables(manager);
  await manager.query(`LOCK ${namesOf(tables)} IN ACCESS SHARE MODE`);
  await manager.query(`SELECT pg_advisory_unlock(${MIGRATION_LOCK})`);

  // During a rotation two keys are needed. An id that nobody knows is a damaged value, which
  // must not make the whole dump impossible to load.
  const known = [...options.keyIds, ...(await keyIdsOfInstallation(manager))];
  return {
    madeAt: options.now.toISOString(),
    migrations,
    queueRevision: await queueRevision(manager),
    keyIds: (await keyIdsInUse(manager)).filter((id) => known.includes(id)),
    tables: tables.map(({ name, columns }) => ({ name, columns })),
    sequences: await findSequences(manager),
  };
}
