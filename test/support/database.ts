import { randomBytes } from 'node:crypto';
import { Client } from 'pg';
import type { DataSource } from 'typeorm';

/** Returns the URL of a new database: a migrated one, or with `empty` a blank one. */
export async function createDatabase({ empty = false } = {}) {
  const name = `test_${randomBytes(8).toString('hex')}`;
  const admin = new Client(process.env.TEST_POSTGRES_URL);
  await admin.connect();
  await admin.query(`CREATE DATABASE ${name} TEMPLATE ${empty ? 'template0' : 'migrated'}`);
  await admin.end();
  return process.env.TEST_POSTGRES_URL!.replace(/postgres$/, name);
}

/** Every row of every table as text, for showing that something is not stored, or not changed. */
export async function dumpRows(
  db: DataSource,
  where: (columns: string[]) => string = () => 'true',
) {
  const dump: Record<string, string[]> = {};
  for (const { tableName, columns } of db.entityMetadatas) {
    const condition = where(columns.map((column) => column.databaseName));
    const rows = await db.query(`SELECT t::text FROM ${tableName} t WHERE ${condition} ORDER BY 1`);
    dump[tableName] = rows.map((row) => row.t);
  }
  return dump;
}
