import { toGlobalId } from '../../../src/platform/ids';
import { LIVE_JOBS } from '../ordeal';
import { Tally } from '../tally';
import { linesOf, unless, type Check } from './check';

const EXERCISED = [
  'BACKUP',
  'BACKUP_IMPORT',
  'BASELINE_COMPARE',
  'INVENTORY_SYNC',
  'RESTORE_EXECUTION',
];

const UNFINISHED = `
  SELECT format('Run %s (%s) is still %s.', id, type, status)
  FROM operation_runs WHERE status <> 'COMPLETED'
  UNION ALL SELECT format('Run %s (%s) ended on an unexpected error.', id, type)
  FROM operation_runs WHERE reason_code = 'run_unexpected_error'
  UNION ALL SELECT format('Restore %s is still %s.', id, status)
  FROM restore_runs WHERE status IN ('QUEUED', 'RUNNING')
  UNION ALL SELECT format('Job %s is left, locked by %L: %s', task_identifier, locked_by, last_error)
  FROM ${LIVE_JOBS}`;

export const runsEnded: Check = async (ordeal) => {
  const outcomes = new Tally();
  for (const outcome of await linesOf(ordeal, 'SELECT lower(outcome) FROM operation_runs')) {
    outcomes.add(outcome);
  }
  const ids = await linesOf(ordeal, 'SELECT id FROM operation_runs');
  const stored = new Set(ids.map((id) => toGlobalId('OperationRun', id)));
  const lost = [...ordeal.load.promisedRunIds].filter((id) => !stored.has(id));
  const productive = await linesOf(
    ordeal,
    `SELECT DISTINCT type FROM operation_runs WHERE outcome LIKE '%SUCCEEDED'`,
  );
  const [resumed] = await linesOf(
    ordeal,
    'SELECT count(*) FROM operation_runs WHERE attempt_count > 1',
  );
  return {
    seen: `${ids.length} runs, ${resumed} of them resumed: ${outcomes.toString()}`,
    violations: [
      ...(await linesOf(ordeal, UNFINISHED)),
      ...lost.map((id) => `Run ${id} was accepted and does not exist.`),
      ...EXERCISED.flatMap((type) => unless(productive.includes(type), `No ${type} got through.`)),
    ],
  };
};
