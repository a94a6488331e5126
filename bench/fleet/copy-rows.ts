// A thousand tenants would take hours to back up, so a fleet is made of copies of real rows.
import type { Client } from 'pg';

interface Column {
  name: string;
  type: string;
}

/** SQL for a column of the copy, from the row `original` and the copy's number `copy.n`. */
type Rewrite = (column: Column) => string | undefined;

/** Keeps the id's leading timestamp, so that indexes fill as they do in life. */
function renumbered(name: string, salt: string): string {
  const id = `original.${name}::text`;
  return `(left(${id}, 24) || left(md5(${id} || '${salt}' || copy.n), 12))::uuid`;
}

async function copyRows(sql: Client, table: string, join: string, rewrite: Rewrite): Promise<void> {
  const { rows: columns } = await sql.query<Column>(
    `SELECT column_name AS name, udt_name AS type FROM information_schema.columns
     WHERE table_schema = 'public' AND table_name = $1 ORDER BY ordinal_position`,
    [table],
  );
  const values = columns.map((column) => rewrite(column) ?? `original."${column.name}"`);
  await sql.query(
    `INSERT INTO ${table} SELECT ${values.join(', ')} FROM ${table} original ${join}`,
  );
}

/** What a table's earlier rows differ in, and the tables whose rows belong to one of its rows. */
const HISTORIES = {
  backup_sets: { changes: { operation_run_id: 'NULL' }, parts: { backup_items: 'backup_set_id' } },
  operation_runs: {
    changes: {},
    parts: { schedule_runs: 'operation_run_id', notifications: 'operation_run_id' },
  },
  findings: {
    changes: {
      subject_key: 'original.subject_key || copy.n',
      status: `'RESOLVED'`,
      is_still_present: 'false',
    },
    parts: { finding_events: 'finding_id' },
  },
};

/** Repeats each tenant's rows further and further back in time, until it has `total` of them. */
export async function extendHistory(
  sql: Client,
  table: keyof typeof HISTORIES,
  total: number,
): Promise<void> {
  await sql.query(`
    CREATE TEMPORARY TABLE wanted AS
    SELECT id, n FROM (
      SELECT id, n, row_number() OVER (PARTITION BY tenant_id ORDER BY n, id DESC) AS place
      FROM ${table}, generate_series(0, ${total}) n WHERE tenant_id IS NOT NULL
    ) ranked WHERE n > 0 AND place <= ${total}`);

  const earlier =
    (link: string, changes: Record<string, string> = {}): Rewrite =>
    ({ name, type }) => {
      if (name === 'id' || name === link) return renumbered(name, 'past');
      if (type === 'timestamptz') return `original.${name} - copy.n * interval '3 days'`;
      return changes[name];
    };
  const joinBy = (link: string): string => `JOIN wanted copy ON copy.id = original.${link}`;
  const { changes, parts } = HISTORIES[table];
  await copyRows(sql, table, joinBy('id'), earlier('id', changes));
  for (const [part, link] of Object.entries(parts)) {
    await copyRows(sql, part, joinBy(link), earlier(link));
  }
  await sql.query('DROP TABLE wanted');
}

/** Ids of what tenants share. Every other id in a tenant's row is of a record of its own. */
const SHARED_IDS = [
  ...['workspace_id', 'profile_id', 'baseline_version_id', 'rule_id', 'destination_id'],
  ...['user_id', 'actor_id', 'initiator_id', 'assignee_id', 'requester_id'],
];

/** The index behind search by setting takes minutes to fill, and no benchmark here reads it. */
const NOT_COPIED = ['setting_index_entries', 'indexed_backup_sets'];

/** Makes each tenant, with the rows that it owns, stand `times` times. */
export async function multiplyTenants(sql: Client, times: number): Promise<void> {
  const { rows } = await sql.query<{ name: string }>(
    `SELECT table_name AS name FROM information_schema.columns
     WHERE table_schema = 'public' AND column_name = 'tenant_id' AND table_name <> ALL($1)`,
    [NOT_COPIED],
  );
  const copies = `CROSS JOIN generate_series(1, ${times - 1}) AS copy (n)`;
  const ofOwn: Rewrite = ({ name, type }) => {
    if (name === 'directory_id') return renumbered(name, 'tenant');
    return type === 'uuid' && !SHARED_IDS.includes(name) ? renumbered(name, 'tenant') : undefined;
  };
  await copyRows(sql, 'tenants', copies, (column) => {
    if (column.name === 'name') return `lpad(copy.n::text, 3, '0') || ' ' || original.name`;
    return column.name === 'external_id' ? renumbered(column.name, 'tenant') : ofOwn(column);
  });
  for (const { name } of rows) {
    await copyRows(sql, name, `${copies} WHERE original.tenant_id IS NOT NULL`, ofOwn);
  }
}
