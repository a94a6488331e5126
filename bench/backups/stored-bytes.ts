import type { Pool } from 'pg';

/**
 * The size of the files of every table, the queue's too, with its indexes and TOAST. A plain
 * VACUUM comes first, as autovacuum would, so free space within pages counts as stored.
 */
export async function storedBytes(sql: Pool): Promise<number> {
  await sql.query('VACUUM');
  const { rows } = await sql.query<{ bytes: string }>(
    'SELECT sum(pg_total_relation_size(relid)) AS bytes FROM pg_stat_user_tables',
  );
  return Number(rows[0]?.bytes);
}
