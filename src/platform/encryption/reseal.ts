import type { DataSource, EntityMetadata } from 'typeorm';
import { InstallationKey, type Keyring } from './keyring';

/** Small, because one value can be a megabyte. */
const BATCH = 50;

export interface ResealedColumn {
  table: string;
  column: string;
  resealed: number;
}

type SealedRow = { sealed: Buffer; key: string[] };

/** Seals every value with the current key. Each is one statement, so it is safe to interrupt. */
export async function resealAll(db: DataSource, keyring: Keyring): Promise<ResealedColumn[]> {
  // Last, so that nothing starts without the previous key while any value still needs it.
  const isLast = (table: EntityMetadata): number => Number(table.target === InstallationKey);
  const report: ResealedColumn[] = [];
  for (const table of db.entityMetadatas.toSorted((a, b) => isLast(a) - isLast(b))) {
    for (const { type, databaseName: column } of table.columns) {
      if (type !== 'bytea' || !column.startsWith('sealed')) continue;
      const resealed = await resealColumn(db, keyring, table, column);
      report.push({ table: table.tableName, column, resealed });
    }
  }
  return report;
}

async function resealColumn(
  db: DataSource,
  keyring: Keyring,
  { tableName, primaryColumns }: EntityMetadata,
  column: string,
): Promise<number> {
  const keys = primaryColumns.map(({ databaseName }) => `"${databaseName}"`);
  const key = keys.join(', ');
  const keyParameters = (first: number): string => keys.map((_, at) => `$${first + at}`).join(', ');
  let resealed = 0;
  for (let after: string[] = []; ;) {
    const rows = await db.query<SealedRow[]>(
      `SELECT "${column}" AS sealed, ARRAY[${keys.map((name) => `${name}::text`).join(', ')}] AS key
       FROM "${tableName}" WHERE substring("${column}" FOR length($1::bytea)) <> $1
       ${after.length > 0 ? `AND (${key}) > (${keyParameters(2)})` : ''}
       ORDER BY ${key} LIMIT ${BATCH}`,
      [keyring.keyId, ...after],
    );
    for (const row of rows) {
      // Comparing the old value keeps one that a server has replaced meanwhile.
      await db.query(
        `UPDATE "${tableName}" SET "${column}" = $1
         WHERE "${column}" = $2 AND (${key}) = (${keyParameters(3)})`,
        [keyring.seal(keyring.open(row.sealed)), row.sealed, ...row.key],
      );
      after = row.key;
    }
    resealed += rows.length;
    if (rows.length < BATCH) return resealed;
  }
}
