import assert from 'node:assert/strict';
import { COLLECTION_KEYS, type GraphObject, type SimulatedTenant } from '../../src/simulator';
import type { Rig } from './rig';

interface StoredPolicy {
  type: string;
  payload: GraphObject;
  assignments: GraphObject[] | null;
  secretCount: number;
  groupNames: string[];
}

/** Fails unless the run's set holds exactly what the tenant does, value for value. */
export async function assertWhole(
  { installation }: Rig,
  runId: string,
  microsoft: SimulatedTenant,
): Promise<void> {
  const { rows } = await installation.sql.query<StoredPolicy>(
    `SELECT version.policy_type AS type, payload, assignments,
            protected_value_count AS "secretCount",
            jsonb_path_query_array(named_references::jsonb, '$[*] ? (@.kind == "group").name')
              AS "groupNames"
     FROM backup_sets set
     JOIN backup_items item ON item.backup_set_id = set.id
     JOIN policy_versions version ON version.id = item.policy_version_id
     WHERE set.operation_run_id = $1`,
    [runId],
  );
  const stored = new Map(rows.map((row) => [`${row.type}/${String(row.payload.id)}`, row]));
  const originals = COLLECTION_KEYS.flatMap((type) =>
    [...microsoft.objects(type)].map(([id, original]) => ({ key: `${type}/${id}`, original })),
  );
  assert.equal(rows.length, originals.length, 'The set holds the wrong number of policies.');
  for (const { key, original } of originals) {
    assertCopy(stored.get(key) ?? assert.fail(`The set lacks ${key}.`), original, microsoft);
  }
}

function assertCopy(copy: StoredPolicy, original: GraphObject, { groups }: SimulatedTenant): void {
  const { assignments = [], omaSettings = [], ...content } = original;
  for (const [property, value] of Object.entries(content)) {
    assert.deepEqual(copy.payload[property], value);
  }
  assert.deepEqual(copy.assignments, assignments);
  const groupIds = (assignments as { target: { groupId?: string } }[]).flatMap(
    ({ target }) => target.groupId ?? [],
  );
  assert.deepEqual(
    copy.groupNames,
    groupIds.map((id) => groups.get(id)?.displayName),
  );
  // The stock's OMA settings are all secrets, which count only if they were read in plain.
  assert.equal(copy.secretCount, (omaSettings as unknown[]).length);
}
