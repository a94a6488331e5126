import type { EntityManager } from 'typeorm';

/** Names are as the catalog quotes them, so they are safe in SQL. */
interface ForeignKey {
  child: string;
  parent: string;
  cascades: boolean;
  columns: { child: string; parent: string }[];
}

/** A key that sets null on delete has agreed to lose its parent, so it is left out. */
const FOREIGN_KEYS = `
  SELECT conrelid::regclass::text AS child, confrelid::regclass::text AS parent,
         confdeltype = 'c' AS cascades,
         (SELECT json_agg(json_build_object(
                   'child', quote_ident(child.attname), 'parent', quote_ident(parent.attname)))
          FROM unnest(conkey, confkey) AS pair (child_number, parent_number)
          JOIN pg_attribute child ON (child.attrelid, child.attnum) = (conrelid, child_number)
          JOIN pg_attribute parent ON (parent.attrelid, parent.attnum) = (confrelid, parent_number)
         ) AS columns
  FROM pg_constraint WHERE contype = 'f' AND confdeltype IN ('a', 'r', 'c')`;

/**
 * An SQL condition: nothing refers to this row, or to a row that would be deleted with it. It is
 * built from the database's own foreign keys, so a module protects a row just by declaring one.
 */
export async function unreferenced(
  manager: EntityManager,
  table: string,
  alias: string,
): Promise<string> {
  const keys = await manager.query<ForeignKey[]>(FOREIGN_KEYS);
  const holders = holdersOf(keys, table, alias, []);
  return holders.map((holder) => `NOT ${holder}`).join(' AND ') || 'true';
}

/** One EXISTS for each chain of cascading keys that ends in a key that does not cascade. */
function holdersOf(
  keys: readonly ForeignKey[],
  table: string,
  alias: string,
  chain: readonly ForeignKey[],
): string[] {
  const childAlias = `holder_${chain.length}`;
  return keys
    .filter((key) => key.parent === table && !chain.includes(key))
    .flatMap((key) => {
      const join = key.columns
        .map(({ child, parent }) => `${childAlias}.${child} = ${alias}.${parent}`)
        .join(' AND ');
      const deeper = key.cascades
        ? holdersOf(keys, key.child, childAlias, [...chain, key])
        : ['true'];
      return deeper.map(
        (condition) =>
          `EXISTS (SELECT FROM ${key.child} ${childAlias} WHERE ${join} AND ${condition})`,
      );
    });
}
