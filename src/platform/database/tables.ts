import type { EntityManager } from 'typeorm';

/** Names are quoted for SQL. Those of the default schema carry no schema, so that it may differ. */
export interface Table {
  name: string;
  /** Without those that PostgreSQL computes. */
  columns: string[];
  sealedColumns: string[];
}

/** The relations of the default schema and of the queue, except an extension's. */
const RELATIONS = `
  SELECT class.oid, relkind,
         CASE nspname WHEN current_schema() THEN quote_ident(relname)
           ELSE format('%I.%I', nspname, relname) END AS name
  FROM pg_class class JOIN pg_namespace namespace ON namespace.oid = relnamespace
  WHERE nspname IN (current_schema(), 'graphile_worker') AND NOT EXISTS (
    SELECT FROM pg_depend
    WHERE classid = 'pg_class'::regclass AND objid = class.oid AND deptype = 'e')`;

/** As the database has them, whichever version made it, without the records of migrations. */
export function findTables(manager: EntityManager): Promise<Table[]> {
  const columnsWhere = (condition: string): string =>
    `ARRAY(SELECT quote_ident(attname) FROM pg_attribute
           WHERE attrelid = relation.oid AND attnum > 0 AND NOT attisdropped AND ${condition}
           ORDER BY attnum)`;
  return manager.query(
    `SELECT name, ${columnsWhere(`attgenerated = ''`)} AS columns,
            ${columnsWhere(`attname LIKE 'sealed%' AND atttypid = 'bytea'::regtype`)} AS "sealedColumns"
     FROM (${RELATIONS}) relation
     WHERE relkind = 'r' AND name NOT IN ('migrations', 'graphile_worker.migrations')
     ORDER BY name`,
  );
}

/** The last value that each sequence gave out, if any. */
export function findSequences(
  manager: EntityManager,
): Promise<{ name: string; value: string | null }[]> {
  return manager.query(
    `SELECT name, pg_sequence_last_value(oid)::text AS value FROM (${RELATIONS}) relation
     WHERE relkind = 'S' AND name <> 'migrations_id_seq'`,
  );
}

export async function hasTable(manager: EntityManager, name: string): Promise<boolean> {
  const [{ found }] = await manager.query<[{ found: boolean }]>(
    'SELECT to_regclass($1) IS NOT NULL AS found',
    [name],
  );
  return found;
}

export function namesOf(tables: readonly Table[]): string {
  return tables.map(({ name }) => name).join(', ');
}
