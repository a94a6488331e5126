import type { ObjectLiteral, SelectQueryBuilder } from 'typeorm';
import { selectColumns } from '../database/rows';
import { decodeCursor, encodeCursor, type CursorValue, type SortKeyType } from './cursor';
import { toPage, type Page, type PageWindow } from './page';

export interface SortKey {
  /** An SQL expression that is never null. */
  sql: string;
  type: SortKeyType;
}

/** The row's id is added as the last key, which makes every order total. */
export interface SortOrder {
  name: string;
  keys: readonly SortKey[];
  descending: boolean;
}

/** A list's query names the record that it belongs to with this expression. */
export const PARENT_ID = 'parent.id';

type Query<Row extends ObjectLiteral> = SelectQueryBuilder<Row>;
type RawRow = Record<string, unknown> & { parent_id: string };

/** One page for each parent, in one statement. With `properties`, rows may hold no more. */
export async function readPages<Row extends ObjectLiteral>(
  query: Query<Row>,
  order: SortOrder,
  window: PageWindow,
  parentIds: readonly string[],
  properties?: readonly string[],
): Promise<Page<Row>[]> {
  const hydrate = selectEntities(query, properties);
  const keys: SortKey[] = [...order.keys, { sql: `${query.alias}.id`, type: 'uuid' }];
  const types = keys.map((key) => key.type);

  for (const bound of ['after', 'before'] as const) {
    const cursor = window[bound];
    if (cursor === null) continue;
    const operator = (bound === 'after') === order.descending ? '<' : '>';
    restrict(query, keys, operator, bound, decodeCursor(cursor, order.name, types));
  }

  const direction = order.descending === window.backward ? 'ASC' : 'DESC';
  const keyNames = keys.map((_, index) => `sort_key_${index}`);
  // Without the brackets TypeORM would rename the entity's own column instead of adding one.
  keys.forEach((key, index) => query.addSelect(`(${key.sql})`, keyNames[index]));
  keyNames.forEach((name) => query.addOrderBy(name, direction));

  const outerOrder = `ORDER BY ${keyNames.map((name) => `${name} ${direction}`).join(', ')}`;
  const rows = await forEachParent(query.limit(window.size + 1), parentIds, outerOrder);
  const cursorOf = (row: RawRow): string =>
    encodeCursor(
      order.name,
      keyNames.map((name) => row[name] as CursorValue | Date),
    );
  return rows.map((own) => {
    const edges = own.map((row) => ({ node: hydrate(row), cursor: () => cursorOf(row) }));
    return toPage(edges, window);
  });
}

/** The size of each parent's list, in one statement. */
export async function readCounts<Row extends ObjectLiteral>(
  query: Query<Row>,
  parentIds: readonly string[],
): Promise<number[]> {
  const rows = await forEachParent(query.select('count(*)::int', 'total'), parentIds);
  return rows.map((own) => own[0]?.total as number);
}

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
  const rows = await forEachParent(selectColumns(query, properties), parentIds);
  return rows as unknown as Pick<Row, Key>[][];
}

function restrict<Row extends ObjectLiteral>(
  query: Query<Row>,
  keys: readonly SortKey[],
  operator: '<' | '>',
  name: string,
  values: readonly CursorValue[],
): void {
  const left = keys.map((key) => key.sql).join(', ');
  const right = keys.map((key, index) => `CAST(:${name}${index} AS ${key.type})`).join(', ');
  const parameters = Object.fromEntries(values.map((value, index) => [`${name}${index}`, value]));
  query.andWhere(`(${left}) ${operator} (${right})`, parameters);
}

/** A lateral join lets every parent's rows come from an index, however long its history. */
async function forEachParent<Row extends ObjectLiteral>(
  query: Query<Row>,
  parentIds: readonly string[],
  outerOrder = '',
): Promise<RawRow[][]> {
  const [sql, parameters] = query.getQueryAndParameters() as [string, unknown[]];
  const byParent = new Map<string, RawRow[]>(parentIds.map((id) => [id, []]));
  const rows = await query.dataSource.query<RawRow[]>(
    `SELECT ${PARENT_ID} AS parent_id, own.*
     FROM unnest($${parameters.length + 1}::uuid[]) AS parent (id)
     CROSS JOIN LATERAL (${sql}) AS own ${outerOrder}`,
    [...parameters, [...byParent.keys()]],
  );
  for (const row of rows) byParent.get(row.parent_id)?.push(row);
  return parentIds.map((id) => byParent.get(id) ?? []);
}

/** Returns what makes an entity of a row. A property that is no column needs the whole entity. */
function selectEntities<Row extends ObjectLiteral>(
  query: Query<Row>,
  properties?: readonly string[],
): (row: RawRow) => Row {
  const metadata = query.expressionMap.mainAlias?.metadata;
  if (!metadata) throw new Error('A list must select from an entity.');
  const all = metadata.columns.filter(({ isSelect }) => isSelect).map((it) => it.propertyName);
  const asked = properties && [...new Set(['id', ...properties])];
  const names = asked?.every((name) => all.includes(name)) ? asked : all;
  selectColumns(query, names);

  return (row) => {
    const entity = metadata.create() as Record<string, unknown>;
    for (const name of names) entity[name] = row[name];
    return entity as Row;
  };
}
