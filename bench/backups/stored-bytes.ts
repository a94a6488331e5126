import type { Pool } from 'pg';

export interface StoredBytes {
  all: number;
  /** The part that serves the search for settings. */
  search: number;
}

/**
 * The size of the files of every table, the queue's too, with its indexes and TOAST. A plain
 * VACUUM comes first, as autovacuum would, so free space within pages counts as stored.
 */
export async function storedBytes(sql: Pool): Promise<StoredBytes> {
  // A GIN index keeps 4 MB of scratch pages, which would pass for part of the first backups.
  await sql.query('REINDEX INDEX setting_index_entries_by_term');
  await sql.query('VACUUM');
  const { rows } = await sql.query<StoredBytes>(
    `SELECT sum(pg_total_relation_size(relid))::float AS "all",
            pg_total_relation_size('setting_index_entries')::float AS search
     FROM pg_stat_user_tables`,
  );
  return rows[0] as StoredBytes;
}
