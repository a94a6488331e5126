import type { ObjectLiteral, SelectQueryBuilder } from 'typeorm';
import { selectColumns } from './rows';

/** A query names the record that its rows belong to with this expression. */
export const PARENT_ID = 'parent.id';

type Query<Row extends ObjectLiteral> = SelectQueryBuilder<Row>;

/** As JSON: times and bytes are still text. */
export type RawRow = Record<string, unknown>;

/** Each parent's rows, in the query's own order and within its own limit, in one statement. */
export async function readForEach<Row extends ObjectLiteral>(
  query: Query<Row>,
  parentIds: readonly string[],
): Promise<Row[][]> {
  const hydrate = selectEntities(query);
  return (await forEachParent(query, parentIds)).map((own) => own.map(hydrate));
}

/** The same with some columns only, for what is read of every tenant at once. */
export async function readColumnsForEach<Row extends ObjectLiteral, Key extends keyof Row & string>(
  query: Query<Row>,
  properties: readonly Key[],
  parentIds: readonly string[],
): Promise<Pick<Row, Key>[][]> {
  const hydrate = selectEntities(query, properties);
  return (await forEachParent(query, parentIds)).map((own) => own.map(hydrate));
}

/**
 * Runs the query once for each parent, so that its rows come from an index however long its
 * history. They arrive as JSON, which Node reads several times faster than the driver reads rows.
 */
export async function forEachParent<Row extends ObjectLiteral>(
  query: Query<Row>,
  parentIds: readonly string[],
  rowOrder = '',
): Promise<RawRow[][]> {
  const [sql, parameters] = query.getQueryAndParameters() as [string, unknown[]];
  const parents = await query.dataSource.query<{ id: string; own: RawRow[] | null }[]>(
    `SELECT ${PARENT_ID}, (SELECT json_agg(own ${rowOrder}) FROM (${sql}) AS own) AS own
     FROM unnest($${parameters.length + 1}::uuid[]) AS parent (id)`,
    [...parameters, [...new Set(parentIds)]],
  );
  const byParent = new Map(parents.map(({ id, own }) => [id, own]));
  return parentIds.map((id) => byParent.get(id) ?? []);
}

/** By column type, for those that JSON has no form of. */
const DECODERS: Partial<Record<string, (text: string) => unknown>> = {
  timestamptz: (text) => new Date(text),
  bytea: (text) => Buffer.from(text.slice('\\x'.length), 'hex'),
};

/** Returns what makes an entity of a row. A property that is no column needs the whole entity. */
export function selectEntities<Row extends ObjectLiteral>(
  query: Query<Row>,
  properties?: readonly string[],
): (row: RawRow) => Row {
  const metadata = query.expressionMap.mainAlias?.metadata;
  if (!metadata) throw new Error('The query must select from an entity.');
  const all = metadata.columns.filter(({ isSelect }) => isSelect);
  const asked = new Set(properties).add('id');
  const some = all.filter(({ propertyName }) => asked.has(propertyName));
  const columns = (properties && some.length === asked.size ? some : all).map((column) => ({
    name: column.propertyName,
    decode: DECODERS[String(column.type)],
  }));
  selectColumns(
    query,
    columns.map(({ name }) => name),
  );

  return (row) => {
    const entity = metadata.create() as Record<string, unknown>;
    for (const { name, decode } of columns) {
      const value = row[name];
      entity[name] = decode && typeof value === 'string' ? decode(value) : value;
    }
    return entity as Row;
  };
}
