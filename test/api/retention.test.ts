import { tenantRetention, uploadSweep } from '../../src/modules/retention/retention.job';
import { DAY, HOUR } from '../../src/platform/clock';
import * as sim from '../../src/simulator';
import * as op from '../generated/operations';
import { useApp } from '../support/app';
import { compare, findingsOf, TestBaseline } from '../support/baseline';
import { TestRestore } from '../support/restore';
import { auditSummaries, databaseId, ONE_TYPE } from '../support/schedules';
import { itemsOf, TestWorkspace, type TestTenant } from '../support/workspace';

const app = useApp();
let workspace: TestWorkspace;
let tenant: TestTenant;
let policyId: string;
let revision = 0;

beforeAll(() =>
  // Stands for any higher module that refers to these rows.
  app.services.db.query(
    `CREATE TABLE holders (
       set_id uuid REFERENCES backup_sets, item_id uuid REFERENCES backup_items,
       version_id uuid REFERENCES policy_versions, run_id uuid REFERENCES operation_runs)`,
  ),
);

beforeEach(async () => {
  await app.services.db.query('DELETE FROM retention_policies');
  workspace = await TestWorkspace.create(app);
  tenant = await workspace.addConnectedTenant();
  policyId = tenant.microsoft.put(
    'configurationPolicies',
    sim.settingsCatalogPolicy('Lock', { timeout: 5 }),
  );
});

/** An hour apart, each with a new version of the one policy. */
async function backUps(count: number) {
  const runs = [];
  while (runs.length < count) {
    app.clock.advance(HOUR);
    tenant.microsoft.patch('configurationPolicies', policyId, { description: `${++revision}` });
    runs.push(await tenant.backUp(ONE_TYPE));
  }
  return { runs, sets: runs.map((run) => run.backupSet!.id) };
}

function keepOnlyLast(rules: Partial<op.SetRetentionPolicyInput> = {}) {
  const input = {
    tenantId: tenant.id,
    keepLast: 1,
    keepDaily: 0,
    keepWeekly: 0,
    keepMonthly: 0,
    ...rules,
  };
  return app.owner.change(op.SetRetentionPolicyDocument, { input });
}

async function surviving(ids: string[]) {
  const { nodes } = await app.owner.run(op.ManyNodesDocument, { ids });
  return ids.filter((_id, index) => nodes[index] !== null);
}

async function versions(): Promise<{ id: string; number: number }[]> {
  return app.services.db.query(
    'SELECT id, version_number AS number FROM policy_versions WHERE tenant_id = $1 ORDER BY 2',
    [databaseId(tenant.id)],
  );
}
const versionNumbers = async () => (await versions()).map(({ number }) => number);

function hold(
  column: string,
  id: string,
  db: { query(sql: string, values: string[]): Promise<unknown> } = app.services.db,
) {
  return db.query(`INSERT INTO holders (${column}) VALUES ($1)`, [id]);
}

async function preview(keepLast = 1) {
  return (await app.owner.run(op.RetentionPreviewDocument, { id: tenant.id, keepLast })).tenant!
    .retentionPreview;
}

test('a policy starts from defaults, keeps what is omitted and needs a manager', async () => {
  const input = { tenantId: tenant.id, keepLast: 3 };
  await app.owner.change(op.SetRetentionPolicyDocument, { input });
  const changed = await app.owner.change(op.SetRetentionPolicyDocument, {
    input: { tenantId: tenant.id, keepDaily: 5 },
  });
  expect(changed.tenant!.retentionPolicy).toEqual({
    keepLast: 3,
    keepDaily: 5,
    keepWeekly: 8,
    keepMonthly: 12,
    keepVersionDays: 365,
    keepRunDays: 90,
  });

  expect(
    await app.owner.errorCodes(op.SetRetentionPolicyDocument, { input: { ...input, keepLast: 0 } }),
  ).toEqual(['INVALID']);
  const operator = await workspace.member('OPERATOR');
  expect(await operator.errorCodes(op.SetRetentionPolicyDocument, { input })).toEqual([
    'FORBIDDEN',
  ]);
});

test('a tenant loses nothing without a policy, or once archived', async () => {
  const { runs, sets } = await backUps(3);
  const all = [...sets, ...runs.map((run) => run.id)];
  await keepOnlyLast();
  await app.owner.change(op.DeleteRetentionPolicyDocument, { tenantId: tenant.id });
  app.clock.advance(1000 * DAY);
  await app.tick();
  await keepOnlyLast();
  await app.owner.change(op.ArchiveTenantDocument, { tenantId: tenant.id });
  await app.tick();
  expect(await surviving(all)).toEqual(all);
  expect(await versionNumbers()).toEqual([1, 2, 3]);
});

test('removes what the preview named, sparing what is pinned or referred to', async () => {
  const { runs, sets } = await backUps(6);
  await app.owner.change(op.PinBackupSetDocument, { id: sets[0] });
  await hold('set_id', databaseId(sets[1]));
  await hold('item_id', databaseId((await itemsOf(app.owner, runs[2]))[0].id));
  expect(await preview(2)).toEqual({
    isPaused: false,
    keptCount: 5,
    removableCount: 1,
    removableBackupSets: [{ id: sets[3] }],
  });

  await keepOnlyLast({ keepLast: 2 });
  await app.tick();
  expect(await surviving(sets)).toEqual(sets.toSpliced(3, 1));
  expect(await auditSummaries(app, workspace.id, 'retention.applied')).toEqual([
    'Retention removed 1 backup set, 0 policy versions and 0 runs.',
  ]);

  await app.owner.change(op.UnpinBackupSetDocument, { id: sets[0] });
  await app.tick();
  expect(await surviving([sets[0]])).toEqual([]);
});

test('spares what restores, baselines and findings use', async () => {
  const baseline = await TestBaseline.create(workspace, { policyTypes: ONE_TYPE });
  const other = await workspace.addConnectedTenant('Other');
  const { runs, sets } = await backUps(4);
  await TestRestore.draft(other, runs[0]);
  await baseline.capture({ backupSetId: sets[1] });
  await baseline.capture({ backupSetId: sets[2] });
  await baseline.assign(tenant);
  const drifted = sim.settingsCatalogPolicy('Lock', { timeout: 9 }, { id: policyId });
  tenant.microsoft.put('configurationPolicies', drifted);
  await compare(tenant);
  expect(await findingsOf(tenant)).toHaveLength(1);
  // Otherwise a compare would follow the next backup, and move the finding on to its version.
  await app.owner.change(op.UnassignBaselineDocument, { input: { tenantId: tenant.id } });
  sets.push(...(await backUps(1)).sets);

  await keepOnlyLast({ keepVersionDays: 1, keepRunDays: 30 });
  app.clock.advance(31 * DAY);
  await app.tick();
  expect(await surviving(sets)).toEqual(sets.toSpliced(3, 1));
  // The fifth is in no set: only the finding holds it.
  expect(await versionNumbers()).toEqual([1, 2, 3, 5, 6]);
});

test('spares the set of a baseline capture that has yet to start', async () => {
  const { sets } = await backUps(2);
  const input = {
    baselineProfileId: (await TestBaseline.create(workspace)).id,
    backupSetId: sets[0],
  };
  await app.owner.change(op.CaptureBaselineDocument, { input });
  expect(await preview()).toMatchObject({ removableCount: 0 });
});

test('works off a backlog in batches', async () => {
  const { sets } = await backUps(23);
  await keepOnlyLast();
  await app.tick();
  expect(await surviving(sets)).toEqual(sets.slice(-1));
  expect(await auditSummaries(app, workspace.id, 'retention.applied')).toEqual([
    expect.stringContaining(' 2 backup sets'),
    expect.stringContaining(' 20 backup sets'),
  ]);
});

test('pauses while the latest backup is incomplete', async () => {
  const { sets } = await backUps(2);
  await keepOnlyLast();
  tenant.microsoft.faults.add({ match: new RegExp(`${policyId}/assign`), status: 403 });
  await backUps(1);
  await app.tick();
  expect(await preview()).toMatchObject({ isPaused: true, removableCount: 0 });
  expect(await surviving(sets)).toEqual(sets);

  tenant.microsoft.faults.clear();
  await backUps(1);
  await app.tick();
  expect(await surviving(sets)).toEqual([]);
});

test('gives way to a reference that is not yet committed', async () => {
  const { runs, sets } = await backUps(3);
  await keepOnlyLast();
  const rival = app.services.db.createQueryRunner();
  await rival.startTransaction();
  await hold('item_id', databaseId((await itemsOf(app.owner, runs[0]))[0].id), rival);
  await app.tick();
  await rival.commitTransaction();
  await rival.release();

  await app.tick();
  expect(await surviving(sets)).toEqual([sets[0], sets[2]]);
});

test('old versions and runs go, except the latest and those referred to', async () => {
  const { runs } = await backUps(3);
  const runIds = runs.map((run) => run.id);
  await hold('version_id', (await versions())[1].id);
  await hold('run_id', databaseId(runIds[1]));
  // The policy is deleted in Intune, so no set that is kept holds its latest version.
  tenant.microsoft.faults.add({
    match: /configurationPolicies/,
    answer: { status: 200, body: { value: [] } },
  });
  runIds.push((await tenant.backUp(ONE_TYPE)).id);
  await keepOnlyLast({ keepVersionDays: 30, keepRunDays: 30 });

  app.clock.advance(29 * DAY);
  await app.tick();
  expect(await versionNumbers()).toEqual([1, 2, 3]);
  expect(await surviving(runIds)).toEqual(runIds);

  app.clock.advance(2 * DAY);
  await app.tick();
  expect(await versionNumbers()).toEqual([2, 3]);
  expect(await surviving(runIds)).toEqual([runIds[1], runIds[3]]);
});

test('no version goes while a run of the tenant is under way', async () => {
  const { runs } = await backUps(2);
  const setStatus = (status: string) =>
    app.services.db.query('UPDATE operation_runs SET status = $1 WHERE id = $2', [
      status,
      databaseId(runs[1].id),
    ]);
  await keepOnlyLast({ keepVersionDays: 1 });
  app.clock.advance(2 * DAY);
  const applyOnce = () => tenantRetention.run(app.services, { tenantId: databaseId(tenant.id) });

  await setStatus('RUNNING');
  await applyOnce();
  expect(await versionNumbers()).toEqual([1, 2]);

  await setStatus('COMPLETED');
  await applyOnce();
  expect(await versionNumbers()).toEqual([2]);
});

test('an upload goes after a day, unless an import is waiting for it', async () => {
  const content = JSON.stringify(sim.compliancePolicy('Imported'));
  const [forgotten, awaited] = [await app.owner.upload(content), await app.owner.upload(content)];
  app.clock.advance(DAY + 1);
  const recent = await app.owner.upload(content);
  const start = (uploadId: string) =>
    app.owner.errorCodes(op.ImportBackupSetDocument, { input: { tenantId: tenant.id, uploadId } });
  await start(awaited);

  await uploadSweep.run(app.services, {});

  expect([await start(forgotten), await start(awaited), await start(recent)]).toEqual([
    ['NOT_FOUND'],
    [],
    [],
  ]);
});
