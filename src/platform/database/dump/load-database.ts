import type { PoolClient } from 'pg';
import type { DataSource, EntityManager } from 'typeorm';
import { knownMigrations } from '../data-source';
import { appliedMigrations, applyMigrations, duringMigration } from '../migrate';
import { migrateQueue, queueRevision } from '../migrate';
import { findSequences, findTables, namesOf, type Table } from '../tables';
import { copyIn, prepareForCopying } from './copy';
import { DumpReader, madeByNewerVersion, type Manifest } from './dump-file';

export interface Loaded {
  /** The migrations that the dump was behind by. */
  applied: string[];
  /** Tables that someone added to the dumped database, and that no migration makes. */
  skippedTables: string[];
}

export function requireKnownVersion(path: string, { migrations }: Manifest): void {
  const known = knownMigrations();
  if (!migrations.every((name) => known.includes(name))) throw madeByNewerVersion(path);
}

/** Builds the dump's tables, fills them and migrates them, all in one transaction. */
export function loadDatabase(db: DataSource, path: string): Promise<Loaded> {
  return duringMigration(db, async (manager) => {
    await prepareForCopying(manager);
    await requireNoData(manager);
    await migrateQueue(db);
    await dropEmptyInstallation(manager);

    return DumpReader.read(path, async (reader) => {
      const manifest = await reader.manifest();
      requireKnownVersion(path, manifest);
      if (manifest.queueRevision > (await queueRevision(manager))) throw madeByNewerVersion(path);
      await applyMigrations(manager, manifest.migrations);
      const skippedTables = await fillTables(manager, manifest, reader);
      await reader.finish();
      await setSequences(manager, manifest);
      return { applied: await applyMigrations(manager), skippedTables };
    });
  });
}

async function requireNoData(manager: EntityManager): Promise<void> {
  const refusal = (table: string): Error =>
    new Error(
      `The database already holds data, in the table ${table}. ` +
        `Load into a new data directory or an empty database.`,
    );
  for (const { name } of await findTables(manager)) {
    const rows = await manager.query<unknown[]>(`SELECT FROM ${name} LIMIT 1`);
    if (rows.length > 0) throw refusal(name);
  }
  const known = knownMigrations();
  const applied = await appliedMigrations(manager);
  if (!applied.every((name) => known.includes(name))) throw refusal('migrations');
}

/** `migrate` may have built tables that are newer than the dump's. */
async function dropEmptyInstallation(manager: EntityManager): Promise<void> {
  const tables = await findTables(manager);
  // Locked only now, so that a load aimed at a live database does not stall it.
  await manager.query(`LOCK ${namesOf(tables)}`);
  await requireNoData(manager);
  if ((await appliedMigrations(manager)).length === 0) return;

  const own = manager.dataSource.entityMetadatas.map(({ tableName }) => `"${tableName}"`);
  const functions = await manager.query<{ name: string }[]>(
    `SELECT DISTINCT tgfoid::regprocedure::text AS name FROM pg_trigger
     WHERE NOT tgisinternal AND tgrelid IN (SELECT to_regclass(unnest($1::text[])))`,
    [own],
  );
  await manager.query(`DROP TABLE IF EXISTS migrations, ${own.join(', ')}`);
  for (const { name } of functions) await manager.query(`DROP FUNCTION ${name}`);
}

/** Returns the names of the dump's tables that have no place here. */
async function fillTables(
  manager: EntityManager,
  manifest: Manifest,
  reader: DumpReader,
): Promise<string[]> {
  const client = (await manager.queryRunner?.connect()) as PoolClient;
  const dumpedNames = manifest.tables.map(({ name }) => name);
  const tables = (await findTables(manager)).filter(({ name }) => dumpedNames.includes(name));
  const skipped: string[] = [];
  await withoutRules(manager, tables, async () => {
    // A migration may have put rows there, which the dump holds too.
    await manager.query(`TRUNCATE ${namesOf(tables)}`);
    for (const dumped of manifest.tables) {
      const table = tables.find(({ name }) => name === dumped.name);
      if (!table) {
        skipped.push(dumped.name);
        await reader.skipSection();
        continue;
      }
      // Also what keeps a name from the file out of SQL.
      const unknown = dumped.columns.find((column) => !table.columns.includes(column));
      if (unknown !== undefined) {
        throw new Error(`The dump has a column ${table.name}.${unknown} that no migration makes.`);
      }
      await copyIn(client, dumped, reader.section());
    }
    await manager.query(`ANALYZE ${namesOf(tables)}`);
  });
  return skipped;
}

/** Tables refer to each other in circles. Adding the foreign keys back checks every row. */
async function withoutRules(
  manager: EntityManager,
  tables: readonly Table[],
  work: () => Promise<void>,
): Promise<void> {
  const keys = await manager.query<{ owner: string; name: string; definition: string }[]>(
    `SELECT conrelid::regclass::text AS owner, quote_ident(conname) AS name,
            pg_get_constraintdef(oid) AS definition
     FROM pg_constraint WHERE contype = 'f' AND confrelid = ANY($1::regclass[]) ORDER BY oid`,
    [tables.map(({ name }) => name)],
  );
  const alter = (changes: string[]): Promise<unknown> =>
    manager.query(changes.map((change) => `ALTER TABLE ${change};`).join('\n'));
  await alter([
    ...keys.map(({ owner, name }) => `${owner} DROP CONSTRAINT ${name}`),
    ...tables.map(({ name }) => `${name} DISABLE TRIGGER USER`),
  ]);
  await work();
  await alter([
    ...keys.map(({ owner, name, definition }) => `${owner} ADD CONSTRAINT ${name} ${definition}`),
    ...tables.map(({ name }) => `${name} ENABLE TRIGGER USER`),
  ]);
}

async function setSequences(manager: EntityManager, { sequences }: Manifest): Promise<void> {
  for (const { name } of await findSequences(manager)) {
    const value = sequences.find((dumped) => dumped.name === name)?.value;
    if (value) await manager.query('SELECT setval($1, $2)', [name, value]);
  }
}
