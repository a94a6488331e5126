import { BackupSchedule } from '../../src/modules/schedules';
import { insertRows } from '../../src/platform/database/rows';
import { useApp } from '../support/app';
import { useCommandLine } from '../support/process';
import { eventually } from '../support/runs';
import { addSchedule } from '../support/schedules';
import { TestWorkspace } from '../support/workspace';

// Starting a process takes many times longer on a busy machine.
jest.setTimeout(400_000);

const cli = useCommandLine();
const app = useApp();

/** More than a dispatcher reads at once. */
const SCHEDULES = 110;

async function countOf(rows: string): Promise<number> {
  return (await app.services.db.query(`SELECT count(*)::int FROM ${rows}`))[0].count;
}

test('two worker processes give each of many due schedules one run', async () => {
  const { db } = app.services;
  await addSchedule(await (await TestWorkspace.create(app)).addTenant());
  // The processes keep real time, so the only slot in reach is the one that is due now. With no
  // known type a run ends at once, without a backup.
  const timeOfDay = new Date(Date.now() + 12 * 3_600_000).toISOString().slice(11, 16);
  await db.manager.updateAll(BackupSchedule, {
    timeOfDay,
    nextRunAt: new Date(),
    policyTypes: ['retired'],
  });
  const [model] = await db.manager.find(BackupSchedule);
  const copies = Array(SCHEDULES - 1).fill({ ...model, id: undefined });
  await insertRows(db.manager, BackupSchedule, copies);

  // Holding the table lines both dispatchers up, so that they start in the same instant.
  const workers = await db.transaction(async (gate) => {
    await gate.query('LOCK TABLE backup_schedules IN EXCLUSIVE MODE');
    const started = [1, 2].map(() => cli.start(['worker'], app.environment));
    const waiting = `pg_stat_activity WHERE datname = current_database() AND wait_event = 'relation'`;
    await eventually(async () => (await countOf(waiting)) >= 2);
    return started;
  });
  await eventually(
    async () => (await countOf('backup_schedules WHERE next_run_at <= now()')) === 0,
  );
  await Promise.all(workers.map((worker) => worker.stop()));

  expect(await countOf('operation_runs')).toBe(SCHEDULES);
  expect(await countOf('(SELECT DISTINCT backup_schedule_id FROM schedule_runs) AS served')).toBe(
    SCHEDULES,
  );
  for (const { stdout, stderr } of workers) expect(stdout + stderr).not.toMatch(/"level":"error"/);
});
