import type { DataSource, EntityMetadata } from 'typeorm';
import { InstallationKey, type Keyring } from './keyring';

/** Small, because one value can be a megabyte. */
const BATCH = 50;

export interface UnreadableValue {
  table: string;
  column: string;
  /** Its row's primary key. */
  key: string[];
}

export interface ResealedColumn {
  table: string;
  column: string;
  resealed: number;
  /** The values that were left as they are. */
  unreadable: UnreadableValue[];
}

interface SealedColumn {
  table: string;
  column: string;
  /** The primary key's columns, quoted. */
  keys: string[];
}

type SealedRow = { sealed: Buffer; key: string[] };

/** Seals every value with the current key. Each is one statement, so it is safe to interrupt. */
export async function resealAll(db: DataSource, keyring: Keyring): Promise<ResealedColumn[]> {
  // Last, so that nothing starts without the previous key while any value still needs it.
  const isLast = (table: EntityMetadata): number => Number(table.target === InstallationKey);
  const report: ResealedColumn[] = [];
  for (const sealedColumn of sealedColumnsOf(
    db.entityMetadatas.toSorted((a, b) => isLast(a) - isLast(b)),
  )) {
    const { table, column, keys } = sealedColumn;
    const result: ResealedColumn = { table, column, resealed: 0, unreadable: [] };
    for await (const { sealed, key } of rowsOf(db, sealedColumn, keyring.keyId)) {
      const plain = openOrNull(keyring, sealed);
      if (!plain) {
        result.unreadable.push({ table, column, key });
        continue;
      }
      // Comparing the old value keeps one that a server has replaced meanwhile.
      await db.query(
        `UPDATE "${table}" SET "${column}" = $1 WHERE "${column}" = $2 AND ${keyIs('=', keys, 3)}`,
        [keyring.seal(plain), sealed, ...key],
      );
      result.resealed++;
    }
    report.push(result);
  }
  return report;
}

/** Opens every sealed value, and names those that do not open. */
export async function unreadableValues(
  db: DataSource,
  keyring: Keyring,
  { except }: { except: unknown },
): Promise<UnreadableValue[]> {
  const unreadable: UnreadableValue[] = [];
  for (const sealedColumn of sealedColumnsOf(
    db.entityMetadatas.filter(({ target }) => target !== except),
  )) {
    const { table, column } = sealedColumn;
    for await (const { sealed, key } of rowsOf(db, sealedColumn, null)) {
      if (!openOrNull(keyring, sealed)) unreadable.push({ table, column, key });
    }
  }
  return unreadable;
}

export function describeUnreadable({ table, column, key }: UnreadableValue): string {
  return `${table}.${column} of row ${key.join(', ')} cannot be decrypted.`;
}

function sealedColumnsOf(tables: readonly EntityMetadata[]): SealedColumn[] {
  return tables.flatMap(({ tableName: table, columns, primaryColumns }) => {
    const keys = primaryColumns.map(({ databaseName }) => `"${databaseName}"`);
    return columns
      .filter(({ type, databaseName }) => type === 'bytea' && databaseName.startsWith('sealed'))
      .map(({ databaseName: column }) => ({ table, column, keys }));
  });
}

/** With `keyId`, only the values that another key has sealed. */
async function* rowsOf(
  db: DataSource,
  { table, column, keys }: SealedColumn,
  keyId: Buffer | null,
): AsyncGenerator<SealedRow> {
  for (let after: string[] = []; ;) {
    const rows = await db.query<SealedRow[]>(
      `SELECT "${column}" AS sealed, ARRAY[${keys.map((name) => `${name}::text`).join(', ')}] AS key
       FROM "${table}" WHERE "${column}" IS NOT NULL
         AND ($1::bytea IS NULL OR substring("${column}" FOR length($1::bytea)) <> $1)
         ${after.length > 0 ? `AND ${keyIs('>', keys, 2)}` : ''}
       ORDER BY ${keys.join(', ')} LIMIT ${BATCH}`,
      [keyId, ...after],
    );
    yield* rows;
    if (rows.length < BATCH) return;
    after = rows.at(-1)?.key ?? [];
  }
}

function keyIs(operator: '=' | '>', keys: readonly string[], firstParameter: number): string {
  return `(${keys.join(', ')}) ${operator} (${keys.map((_, at) => `$${firstParameter + at}`).join(', ')})`;
}

function openOrNull(keyring: Keyring, sealed: Buffer): Buffer | null {
  try {
    return keyring.open(sealed);
  } catch {
    return null;
  }
}
