import type { Ordeal } from '../ordeal';
import { linesOf, unless, type Check } from './check';

/** Each selects what should be there once, and is then counted by all its columns. */
const ONCE = {
  'set of a run': 'SELECT operation_run_id FROM backup_sets',
  'policy in a set': `SELECT backup_set_id, policy_type, external_id
    FROM backup_items JOIN policy_versions version ON version.id = policy_version_id`,
  policy: 'SELECT tenant_id, policy_type, external_id FROM policies',
  finding: 'SELECT tenant_id, subject_name, change_kind FROM findings',
  'step of a finding': 'SELECT finding_id, summary, occurred_at FROM finding_events',
  'end of a run or restore': `SELECT subject_id FROM audit_entries
    WHERE action IN ('run.completed', 'restore.ended')`,
  'execution of a restore': `SELECT input ->> 'restoreRunId' FROM operation_runs
    WHERE type = 'RESTORE_EXECUTION'`,
};

const REPEATED_VERSIONS = `
  SELECT format('Version %s repeats the one before it.', id) FROM (
    SELECT id, content_hash = lag(content_hash) OVER history AS is_same
    FROM policy_versions WINDOW history AS (PARTITION BY policy_id ORDER BY captured_at, id)
  ) AS versions WHERE is_same`;

/** Every failed run and opening of a finding is in one alert, save a follow-up's known gaps. */
const MISCOUNTED_ALERTS = `
  SELECT format('%s: %s happened, and %s were reported.', event, happened, reported) FROM (
    SELECT 'RUN_FAILED' AS event, count(*) AS happened FROM operation_runs
    WHERE outcome IN ('FAILED', 'BLOCKED', 'PARTIALLY_SUCCEEDED')
      AND NOT (is_background AND outcome = 'PARTIALLY_SUCCEEDED'
        AND type IN ('CONNECTION_VERIFICATION', 'BASELINE_COMPARE'))
    UNION ALL SELECT 'DRIFT_DETECTED', count(*) FROM alert_episodes
    JOIN alert_rules rule ON rule.id = rule_id WHERE event = 'DRIFT_DETECTED'
  ) AS facts, LATERAL (
    SELECT coalesce(sum(subject_count), 0) AS reported
    FROM alert_deliveries WHERE event = facts.event
  ) AS alerts WHERE happened <> reported OR happened = 0`;

const COUNTS = `SELECT format('%s versions, %s findings, %s alerts',
  (SELECT count(*) FROM policy_versions), (SELECT count(*) FROM findings),
  (SELECT count(*) FROM alert_deliveries))`;

export const nothingTwice: Check = async (ordeal) => {
  const violations = ordeal.customers.flatMap(({ name, truth }) =>
    [...truth.doubles].map((double) => `${name} held twice: ${double}`),
  );
  for (const [what, select] of Object.entries(ONCE)) {
    const doubles = `SELECT it::text FROM (${select}) AS it GROUP BY 1 HAVING count(*) > 1`;
    violations.push(...(await linesOf(ordeal, doubles)).map((key) => `Twice: ${what} ${key}`));
  }
  const created = ordeal.customers
    .flatMap(({ truth }) => [...truth.lives.values()])
    .filter(({ states }) => states.every(({ from }) => from > ordeal.startedAt));
  return {
    seen: `${(await linesOf(ordeal, COUNTS)).join()}, ${created.length} policies created by restores`,
    violations: [
      ...violations,
      ...(await linesOf(ordeal, REPEATED_VERSIONS)),
      ...(await linesOf(ordeal, MISCOUNTED_ALERTS)),
      ...(await misdeliveries(ordeal)),
      ...unless(created.length > 0, 'No restore created a policy. The run may be too short.'),
    ],
  };
};

/** An alert is sent again only by a new attempt, after one whose result was lost. */
async function misdeliveries({ installation, receiver }: Ordeal): Promise<string[]> {
  const { rows } = await installation.sql.query<{ id: string; status: string; attempts: number }>(
    'SELECT id, status, attempt_count AS attempts FROM alert_deliveries',
  );
  return rows.flatMap(({ id, status, attempts }) => {
    const arrivals = receiver.arrivalsById.of(id);
    return unless(
      arrivals <= attempts && (arrivals > 0 || status !== 'DELIVERED'),
      `Alert ${id} is ${status} after ${attempts} attempts, and arrived ${arrivals} times.`,
    );
  });
}
