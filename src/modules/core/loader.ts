import DataLoader from 'dataloader';
import type { Context } from './context';

export interface Loader<Value> {
  (context: Context, key: string): Promise<Value>;
  /** Spares the request a read of what another statement has already given. */
  prime(context: Context, key: string, value: Value): void;
}

/** Makes something once for a request. A mutation forgets it, along with all that was loaded. */
export function perRequest<Value>(context: Context, key: unknown, create: () => Value): Value {
  if (!context.loaders.has(key)) context.loaders.set(key, create());
  return context.loaders.get(key) as Value;
}

/** A DataLoader that each request gets afresh. `readAll` answers in the order of its keys. */
export function defineLoader<Value>(
  readAll: (context: Context, keys: readonly string[]) => Promise<Value[]>,
): Loader<Value> {
  const loaderOf = (context: Context): DataLoader<string, Value> =>
    perRequest(context, readAll, () => new DataLoader((keys) => readAll(context, keys)));
  return Object.assign((context: Context, key: string) => loaderOf(context).load(key), {
    prime: (context: Context, key: string, value: Value) =>
      void loaderOf(context).prime(key, value),
  });
}

export function oneEach<Row>(
  keys: readonly string[],
  rows: readonly Row[],
  keyOf: (row: Row) => string,
): (Row | null)[] {
  const byKey = new Map(rows.map((row) => [keyOf(row), row]));
  return keys.map((key) => byKey.get(key) ?? null);
}

export function manyEach<Row>(
  keys: readonly string[],
  rows: readonly Row[],
  keyOf: (row: Row) => string,
): Row[][] {
  const byKey = new Map<string, Row[]>(keys.map((key) => [key, []]));
  for (const row of rows) byKey.get(keyOf(row))?.push(row);
  return keys.map((key) => byKey.get(key) ?? []);
}
