import type { EntityClass } from '../../platform/database/rows';
import { AnswerBudget } from './answer-budget';
import type { Context } from './context';
import { defineLoader } from './loader';

const MB = 1024 * 1024;
const BYTES_PER_STATEMENT = 4 * MB;

/** Parsed, a value takes far more room than `{},` does. Only large rows are worth counting. */
const BYTES_PER_VALUE = 32;

/** A few dozen rows up to this size are no burden while they pass through. */
const SMALL_ROW_BYTES = MB / 4;

type Read<Value> = (context: Context, ids: readonly string[]) => Promise<Value[]>;

export interface HeavyLoader<Value> {
  (context: Context, id: string): Promise<Value>;
  /** For work that goes through many rows, a few at a time, and keeps only what differs. */
  inPassing: Read<Value>;
}

/**
 * A loader for columns of any size. The database says how large the rows are before any is fetched,
 * and the answer's budget pays for them: once to hold each, and again for every use.
 */
export function defineHeavyLoader<Row, Value>(
  entity: EntityClass<Row>,
  properties: readonly (keyof Row & string)[],
  read: Read<Value>,
): HeavyLoader<Value> {
  async function readWeighed(
    context: Context,
    ids: readonly string[],
    isHeld: (bytes: number) => boolean = () => true,
  ): Promise<{ value: Value; bytes: number }[]> {
    const budget = AnswerBudget.of(context);
    if (!budget) return (await read(context, ids)).map((value) => ({ value, bytes: 0 }));
    await budget.pause();
    const sizes = await sizesOf(context, entity, properties, ids);
    if (sizes.length < ids.length) budget.refuse('held');
    for (const bytes of sizes) budget.spend('held', isHeld(bytes) ? bytes : 0);
    const values: Value[] = [];
    for (const chunk of chunksBySize(ids, sizes)) {
      await budget.pause();
      values.push(...(await read(context, chunk)));
    }
    return values.map((value, index) => ({ value, bytes: sizes[index] ?? 0 }));
  }

  const load = defineLoader(readWeighed);
  return Object.assign(
    async (context: Context, id: string) => use(context, await load(context, id)),
    {
      async inPassing(context: Context, ids: readonly string[]) {
        const rows = await readWeighed(context, ids, (bytes) => bytes > SMALL_ROW_BYTES);
        return Promise.all(rows.map((row) => use(context, row)));
      },
    },
  );
}

async function use<Value>(context: Context, row: { value: Value; bytes: number }): Promise<Value> {
  const budget = AnswerBudget.of(context);
  budget?.spend('handled', row.bytes);
  await budget?.pause();
  return row.value;
}

/** In the order of the ids. Measuring unpacks a row, so it stops once no budget could hold them. */
async function sizesOf<Row>(
  { db }: Context,
  entity: EntityClass<Row>,
  properties: readonly string[],
  ids: readonly string[],
): Promise<number[]> {
  const { tableName, columns } = db.getMetadata(entity);
  const names = columns
    .filter(({ propertyName }) => properties.includes(propertyName))
    .map(({ databaseName }) => `"${databaseName}"`);
  const rows = await db.query<{ bytes: number }[]>(
    `WITH RECURSIVE walk (position, bytes, total) AS (
       SELECT 0, 0::float8, 0::float8
       UNION ALL
       SELECT position + 1, next.bytes, total + next.bytes FROM walk, LATERAL (
         SELECT coalesce(sum(octet_length(body) + CASE WHEN octet_length(body) < ${MB} THEN 0 ELSE
           ${BYTES_PER_VALUE}::float8 * (octet_length(body) - octet_length(replace(body, ',', '')))
         END), 0) AS bytes
         FROM (SELECT concat(${names.join(', ')}) AS body FROM ${tableName}
               WHERE id = ($1::uuid[])[walk.position + 1] OFFSET 0) AS stored
       ) AS next
       WHERE position < cardinality($1::uuid[]) AND total <= $2
     )
     SELECT bytes FROM walk WHERE position > 0 ORDER BY position`,
    [ids, AnswerBudget.maxOf('held')],
  );
  return rows.map(({ bytes }) => bytes);
}

function* chunksBySize(ids: readonly string[], sizes: readonly number[]): Generator<string[]> {
  let [start, bytes] = [0, 0];
  for (const [index, size] of sizes.entries()) {
    bytes += size;
    if (bytes < BYTES_PER_STATEMENT && index < ids.length - 1) continue;
    yield ids.slice(start, index + 1);
    [start, bytes] = [index + 1, 0];
  }
}
