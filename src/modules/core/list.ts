import DataLoader from 'dataloader';
import type { ObjectLiteral, SelectQueryBuilder } from 'typeorm';
import { PARENT_ID } from '../../platform/database/for-each-parent';
import { readCounts, readPages, type SortOrder } from '../../platform/paging/keyset';
import { windowOf, type Connection, type PageRequest } from '../../platform/paging/page';
import type { Context } from './context';
import { perRequest } from './loader';

export interface ListDefinition<Row extends ObjectLiteral, Args> {
  /** The column that holds the id of the record that the list belongs to. */
  parentColumn: string;
  /** Starts from a node kind's `visible`, and adds the filter with `andWhere`. */
  query(context: Context, args: Args): SelectQueryBuilder<Row>;
  order(args: Args): SortOrder;
}

export type List<Row, Args> = (context: Context, parentId: string, args: Args) => Connection<Row>;

interface WantedPage {
  id: string;
  properties: readonly string[] | undefined;
}

/** A keyset connection. The same list of many parents takes one statement, and one to count. */
export function defineList<Row extends ObjectLiteral, Args extends PageRequest>(
  list: ListDefinition<Row, Args>,
): List<Row, Args> {
  function batchFor(context: Context, args: Args): (parentId: string) => Connection<Row> {
    const window = windowOf(args);
    const query = list.query(context, args).andWhere(`${list.parentColumn} = ${PARENT_ID}`);
    const pages = new DataLoader(
      (wanted: readonly WantedPage[]) => {
        const isNarrow = wanted.every(({ properties }) => properties);
        const properties = isNarrow ? wanted.flatMap((page) => page.properties ?? []) : undefined;
        const ids = wanted.map((page) => page.id);
        return readPages(query.clone(), list.order(args), window, ids, properties);
      },
      { cache: false },
    );
    const counts = new DataLoader((ids: readonly string[]) => readCounts(query.clone(), ids));
    return (id) => ({
      page: (properties) => pages.load({ id, properties }),
      count: () => counts.load(id),
    });
  }

  return (context, parentId, args) => {
    const batches = perRequest(context, list, () => new Map<string, ReturnType<typeof batchFor>>());
    const key = JSON.stringify(args);
    const batch = batches.get(key) ?? batchFor(context, args);
    batches.set(key, batch);
    return batch(parentId);
  };
}

/** Keeps the rows whose column has one of the values. No values, or an empty list, keep all. */
export function whereOneOf<Row extends ObjectLiteral>(
  query: SelectQueryBuilder<Row>,
  column: string,
  values: readonly string[] | null | undefined,
): void {
  if (!values?.length) return;
  const name = `${column.replace(/\W/g, '_')}_values`;
  query.andWhere(`${column} = ANY(:${name})`, { [name]: values });
}

/** The order of a list that offers no other. */
export function latestFirst(column: string): SortOrder {
  return { name: column, keys: [{ sql: column, type: 'timestamptz' }], descending: true };
}
