import { MINUTE } from '../../../src/platform/clock';
import * as sim from '../../../src/simulator';
import { useApp } from '../../support/app';
import { allowWrites, TestRestore } from '../../support/restore';
import { attentionOf, CATALOG, disconnect, dismiss } from '../../support/verdicts';
import { lock, overviewOf, recheck, stock, verdictsOf } from '../../support/verdicts';
import { itemsOf, TestWorkspace, type TestTenant } from '../../support/workspace';

const app = useApp();
let workspace: TestWorkspace;
let tenant: TestTenant;

beforeEach(async () => {
  app.clock.set('2026-06-15T12:00Z');
  workspace = await TestWorkspace.create(app);
  tenant = await workspace.addConnectedTenant();
});

let backup: Awaited<ReturnType<TestTenant['backUp']>>;
let ids: string[];

beforeEach(async () => {
  ids = stock(await allowWrites(tenant), 'A', 'B');
  backup = await tenant.backUp();
});

const stateOf = async () => (await verdictsOf(tenant)).recoveryEvidence.state;

async function restore(only: string[] | undefined, choices: object = {}, from = backup) {
  app.clock.advance(MINUTE);
  return TestRestore.executed(tenant, from, { only, ...choices });
}

async function failToRestoreA() {
  tenant.microsoft.objects(CATALOG).delete(ids[0]);
  tenant.microsoft.faults.add({ method: 'POST', match: /configurationPolicies/, status: 400 });
  await restore(['A']);
  tenant.microsoft.faults.clear();
}

test('a restore that wrote nothing validates nothing', async () => {
  await restore(['A']);
  expect(await stateOf()).toBe('UNVALIDATED');
});

test('a failure outlasts a dry run, and a restore of another, unchanged policy', async () => {
  await failToRestoreA();
  await restore(['A'], { isDryRun: true });
  await restore(['B']);
  expect(await stateOf()).toBe('WEAKENED');
  expect((await overviewOf(workspace)).pressing).toEqual(['RECOVERY_WEAKENED', 'FAILED_OPERATION']);

  await restore(['A']);
  expect(await stateOf()).toBe('NO_RECENT_ISSUES_VISIBLE');
  expect((await overviewOf(workspace)).isCalm).toBe(true);
});

test('a failure that was mended by hand ends with a restore that covers it', async () => {
  await failToRestoreA();
  stock(tenant, 'A');
  await restore(['A'], { includeAssignments: false });
  expect(await stateOf()).toBe('WEAKENED');
  await restore(['A', 'B']);
  expect((await overviewOf(workspace)).isCalm).toBe(true);
});

test.each<[string, () => unknown]>([
  ['PUT', () => tenant.microsoft.patch(CATALOG, ids[0], lock('A', 9))],
  ['POST', () => tenant.microsoft.objects(CATALOG).delete(ids[0])],
])(
  'a failed %s outlasts a restore of an unchanged policy of the same name',
  async (method, change) => {
    tenant.microsoft.put(CATALOG, lock('A', 7));
    const twins = await tenant.backUp();
    const items = await itemsOf(app.owner, twins);
    const twin = items.find(({ payload }) => JSON.stringify(payload).includes('"value":7'))!;
    change();
    tenant.microsoft.faults.add({ method, match: /configurationPolicies/, status: 400 });
    await restore(undefined, {}, twins);
    const noOp = await restore(undefined, { backupItemIds: [twin.id] }, twins);
    expect([noOp.status, await stateOf()]).toEqual(['COMPLETED', 'WEAKENED']);
  },
);

test('a restore that was stopped with nothing to write is no evidence', async () => {
  await (await TestRestore.reviewed(tenant, backup, { only: ['A'] })).submit();
  await allowWrites(tenant, false);
  await app.settle();
  expect(await stateOf()).toBe('UNVALIDATED');
});

test('a failure is only supporting once it is dismissed and the tenant cannot be written to', async () => {
  await failToRestoreA();
  const [run] = (await overviewOf(workspace)).askingRuns;
  const weakened = async () => (await verdictsOf(tenant)).concern('RECOVERY_WEAKENED');
  await disconnect(tenant);
  expect(await weakened()).toMatchObject({
    urgency: 'HIGH',
    body: expect.stringContaining("dismiss the restore's run"),
  });
  expect((await attentionOf(tenant, run)).viewerCanDismiss).toBe(true);

  await dismiss(tenant, run);
  expect(await weakened()).toMatchObject({ urgency: 'SUPPORTING' });
  await tenant.connect();
  expect(await weakened()).toMatchObject({ urgency: 'HIGH' });
});

test('a write of another policy is newer evidence, but leaves the failed run asking', async () => {
  await failToRestoreA();
  tenant.microsoft.patch(CATALOG, ids[1], lock('B', 9));
  await restore(['B']);
  expect((await overviewOf(workspace)).pressing).toEqual(['FAILED_OPERATION']);
});

test('the whole of an incomplete set warns, and ends with follow-up', async () => {
  tenant.microsoft.faults.add({ match: /deviceCompliancePolicies/, status: 500 });
  const incomplete = await tenant.backUp();
  tenant.microsoft.faults.clear();
  const part = await (await TestRestore.reviewed(tenant, incomplete, { only: ['A'] })).read();
  expect(part.safetyAssessment.state).toBe('READY');

  const whole = await TestRestore.reviewed(tenant, incomplete);
  expect((await whole.read()).safetyAssessment).toMatchObject({
    state: 'READY_WITH_CAUTION',
    primaryIssueCode: 'restore_set_incomplete',
  });
  expect((await whole.execute()).resultAttention.state).toBe('COMPLETED_WITH_FOLLOW_UP');
  await restore(['A']);
  await restore(undefined, {}, await tenant.backUp([CATALOG]));
  expect(await stateOf()).toBe('WEAKENED');
  await restore(undefined);
  expect(await stateOf()).toBe('NO_RECENT_ISSUES_VISIBLE');
});

test.each<[string, string, () => Promise<unknown>]>([
  ['writes are on', 'MEDIUM', async () => undefined],
  ['writes are off', 'SUPPORTING', () => allowWrites(tenant, false)],
  ['it has no connection', 'SUPPORTING', () => disconnect(tenant)],
  [
    'its app may only read',
    'SUPPORTING',
    () => ((tenant.microsoft.app.roles = [...sim.READ_ROLES]), recheck(tenant)),
  ],
])('where %s, unvalidated recovery is %s', async (_, urgency, arrange) => {
  await arrange();
  expect((await verdictsOf(tenant)).concern('RECOVERY_UNVALIDATED')!.urgency).toBe(urgency);
});
