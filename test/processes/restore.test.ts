import * as sim from '../../src/simulator';
import { useApp } from '../support/app';
import { useCommandLine } from '../support/process';
import { allowWrites, stored, TestRestore } from '../support/restore';
import { endOf } from '../support/runs';
import { TestWorkspace } from '../support/workspace';

const cli = useCommandLine();
const app = useApp();
const CATALOG = 'configurationPolicies';

test('a restore killed before it hears of a creation resumes without a duplicate', async () => {
  const tenant = await allowWrites(await (await TestWorkspace.create(app)).addConnectedTenant());
  const { microsoft } = tenant;
  const assignments = [sim.assignedTo(microsoft.addGroup('Staff'))];
  for (const name of ['First', 'Second']) {
    microsoft.put(CATALOG, sim.settingsCatalogPolicy(name, { timeout: 5 }, { assignments }));
  }
  const backup = await tenant.backUp([CATALOG]);
  microsoft.objects(CATALOG).clear();
  const restore = await TestRestore.reviewed(tenant, backup);
  const { operationRun } = await restore.submit();

  const worker = cli.start(['worker'], {
    ...app.environment,
    TENANTATLAS_WORKER_TIMEOUT_SECONDS: '1',
  });
  microsoft.faults.add({
    method: 'POST',
    match: /configurationPolicies$/,
    applied: true,
    times: 1,
    hold: async () => void (await worker.stop('SIGKILL')),
  });
  await worker.exitCode;
  expect(stored(tenant, CATALOG)).toHaveLength(1);
  expect((await restore.read()).item('First')).toMatchObject({
    outcome: 'WRITING',
    targetExternalId: null,
  });
  cli.start(['worker'], app.environment);

  expect(await endOf(app.owner, operationRun!.id)).toMatchObject({ outcome: 'SUCCEEDED' });
  expect(stored(tenant, CATALOG)).toMatchObject([
    { name: 'First', assignments: [{}] },
    { name: 'Second', assignments: [{}] },
  ]);
  expect((await restore.read()).tally).toMatchObject({ verifiedCount: 2, followUpCount: 0 });
});
