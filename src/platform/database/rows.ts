import { QueryFailedError } from 'typeorm';
import type { EntityManager, EntityMetadata, ObjectLiteral, SelectQueryBuilder } from 'typeorm';
import { newId } from '../ids';

export type EntityClass<Row = object> = new () => Row;

type NullableKeys<Row> = { [Key in keyof Row]-?: null extends Row[Key] ? Key : never }[keyof Row];

/** Every column that cannot be null must be given; the id is generated unless given. */
export type NewRow<Row> = Omit<Row, 'id' | NullableKeys<Row>> & Partial<Row>;

/** Keeps a statement well under PostgreSQL's 65,535 parameters. */
const ROWS_PER_INSERT = 500;

export async function insertRows<Row extends { id: string }>(
  manager: EntityManager,
  entity: EntityClass<Row>,
  values: readonly NewRow<Row>[],
): Promise<Row[]> {
  const { columns } = manager.dataSource.getMetadata(entity);
  const nulls = Object.fromEntries(
    columns.filter((column) => column.isNullable).map((column) => [column.propertyName, null]),
  );
  const rows = values.map((value) =>
    Object.assign(new entity(), nulls, { id: newId() }, storable(columns, value)),
  );
  for (const chunk of chunksOf(rows, ROWS_PER_INSERT)) {
    await manager
      .createQueryBuilder()
      .insert()
      .into<ObjectLiteral>(entity)
      .values(chunk)
      .updateEntity(false)
      .execute();
  }
  return rows;
}

export async function insertRow<Row extends { id: string }>(
  manager: EntityManager,
  entity: EntityClass<Row>,
  value: NewRow<Row>,
): Promise<Row> {
  const [row] = await insertRows(manager, entity, [value]);
  return row as Row;
}

/** Writes the changes and returns a changed copy. Undefined keeps a value; null clears it. */
export async function updateRow<Row extends { id: string }>(
  manager: EntityManager,
  row: Row,
  changes: Partial<Row>,
): Promise<Row> {
  const entity = row.constructor as EntityClass<Row>;
  const given = storable(manager.dataSource.getMetadata(entity).columns, changes);
  if (Object.keys(given).length > 0) await manager.update<ObjectLiteral>(entity, row.id, given);
  return Object.assign(new entity(), row, given);
}

/** Reads a row afresh and holds it against other writers until the transaction ends. */
export function lockRow<Row extends { id: string }>(
  manager: EntityManager,
  entity: EntityClass<Row>,
  id: string,
): Promise<Row> {
  return manager
    .createQueryBuilder(entity, 'locked')
    .where('locked.id = :id', { id })
    .setLock('for_no_key_update')
    .getOneOrFail();
}

/** Makes the query's raw rows hold these properties alone, under their own names. */
export function selectColumns<Row extends ObjectLiteral>(
  query: SelectQueryBuilder<Row>,
  properties: readonly (keyof Row & string)[],
): SelectQueryBuilder<Row> {
  query.select([]);
  for (const name of properties) query.addSelect(`${query.alias}.${name}`, name);
  return query;
}

/** Makes transactions that name the same subject take turns. */
export async function takeTurn(manager: EntityManager, subject: string): Promise<void> {
  await manager.query('SELECT pg_advisory_xact_lock(hashtextextended($1, 0))', [subject]);
}

export function violates(error: unknown, constraint: string): boolean {
  return (
    error instanceof QueryFailedError &&
    (error.driverError as { constraint?: string }).constraint === constraint
  );
}

/** A pattern for ILIKE in which the user's text stands for itself. */
export function containing(text: string): string {
  return `%${text.replace(/[\\%_]/g, '\\$&')}%`;
}

/** PostgreSQL's text cannot hold NUL or half a surrogate pair; foreign data can. */
export function storableText(text: string): string {
  return text.replace(/[\0\p{Cs}]/gu, '\uFFFD');
}

/** SQL for a `json` column that `->` can look into: it fails on those two anywhere in the value. */
export function readableJson(column: string): string {
  return String.raw`CAST(regexp_replace(CAST(${column} AS text), '\\u(0000|d[89a-f]..)', '\\ufffd', 'g') AS json)`;
}

export function chunksOf<Item>(items: readonly Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, index) =>
    items.slice(index * size, (index + 1) * size),
  );
}

/** Leaves out what is undefined, and mends text. A `json` column keeps whatever it is given. */
function storable(columns: EntityMetadata['columns'], values: object): ObjectLiteral {
  const given: ObjectLiteral = Object.fromEntries(
    Object.entries(values).filter(([, value]) => value !== undefined),
  );
  const mend = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(mend);
    return typeof value === 'string' ? storableText(value) : value;
  };
  for (const { type, propertyName } of columns) {
    if (type === 'text' && propertyName in given) given[propertyName] = mend(given[propertyName]);
  }
  return given;
}
