import type { ObjectLiteral, SelectQueryBuilder } from 'typeorm';
import { forEachParent, selectEntities, type RawRow } from '../database/for-each-parent';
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

type Query<Row extends ObjectLiteral> = SelectQueryBuilder<Row>;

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

  const rowOrder = `ORDER BY ${keyNames.map((name) => `${name} ${direction}`).join(', ')}`;
  const rows = await forEachParent(query.limit(window.size + 1), parentIds, rowOrder);
  const cursorOf = (row: RawRow): string =>
    encodeCursor(
      order.name,
      keyNames.map((name, index) => {
        const value = row[name] as CursorValue;
        return types[index] === 'timestamptz' ? new Date(value) : value;
      }),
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
