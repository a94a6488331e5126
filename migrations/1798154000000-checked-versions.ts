import type { QueryRunner } from 'typeorm';
import { ForwardMigration } from '../src/platform/database/forward-migration';

interface Change {
  path: string;
  before: unknown;
  after: unknown;
}

/** The paths at which a stored diff may show a key that versions now keep encrypted. */
const MAY_HOLD_KEY = new RegExp(
  '^(payload|payloadJson|\\w+Xml|kioskModeExitCode|deviceAccount/password|custom\\w+)$' +
    '|passwordFormatString$|SignOnExtension/(configurations|registrationToken)$' +
    '|^omaSettings/|^settings/.*(pass(word|phrase|code)|secret|token|challenge|psk|key|pin|xml|boardingBlob\\w*)$',
  'i',
);

const SCRIPTS = `(CAST(version.payload AS text) ~* '(script|scriptContent|commandLine)"\\s*[:,]')`;

const DIFFS = [
  ['findings', 'changes'],
  ['restore_items', 'stored_changes'],
  ['restore_items', 'stored_remaining_changes'],
];

export class CheckedVersions1798154000000 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE "policy_versions"
        ADD "checksum" text,
        ADD "checked_at" TIMESTAMP WITH TIME ZONE,
        ADD "damage" text;

      CREATE INDEX "policy_versions_by_check" ON "policy_versions" ("checked_at");

      -- The index held keys and scripts. A worker builds it again.
      TRUNCATE "setting_index_entries", "indexed_backup_sets";

      -- A restore of another tenant's scripts is only for those who cover that tenant too.
      UPDATE restore_runs run SET source_tenant_id = item.source_tenant_id
      FROM restore_items item JOIN policy_versions version ON version.id = item.policy_version_id
      WHERE item.restore_run_id = run.id AND run.source_tenant_id = run.tenant_id
        AND item.source_tenant_id <> run.tenant_id AND ${SCRIPTS};

      UPDATE restore_items item SET audience_tenant_id = run.source_tenant_id
      FROM restore_runs run
      WHERE run.id = item.restore_run_id AND item.audience_tenant_id <> run.source_tenant_id;
    `);
    for (const [table = '', column = ''] of DIFFS) await maskKeys(runner, table, column);
  }
}

async function maskKeys(runner: QueryRunner, table: string, column: string): Promise<void> {
  for (let after: string | null = null; ;) {
    const rows = (await runner.query(
      `SELECT id, ${column} AS changes FROM ${table} WHERE $1::uuid IS NULL OR id > $1 ORDER BY id LIMIT 200`,
      [after],
    )) as { id: string; changes: Change[] }[];
    if (rows.length === 0) return;
    for (const { id, changes } of rows) {
      const [before, masked] = [changes, changes.map(withKeyMasked)].map((it) =>
        JSON.stringify(it),
      );
      if (masked !== before)
        await runner.query(`UPDATE ${table} SET ${column} = $1 WHERE id = $2`, [masked, id]);
      after = id;
    }
  }
}

function withKeyMasked(change: Change): Change {
  if (!MAY_HOLD_KEY.test(change.path)) return change;
  // A choice, a switch or a number is no key.
  const name = change.path.slice(change.path.lastIndexOf('/') + 1);
  const mask = (value: unknown): unknown =>
    (typeof value === 'string' && !value.startsWith(`${name}_`)) ||
    (value && typeof value === 'object')
      ? '****'
      : value;
  return { ...change, before: mask(change.before), after: mask(change.after) };
}
