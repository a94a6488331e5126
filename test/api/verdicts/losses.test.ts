import { DAY, HOUR } from '../../../src/platform/clock';
import * as sim from '../../../src/simulator';
import * as op from '../../generated/operations';
import { useApp } from '../../support/app';
import { allowWrites, TestRestore } from '../../support/restore';
import { holdNextRead, queueBackup } from '../../support/runs';
import { auditSummaries } from '../../support/schedules';
import {
  archive,
  attentionOf,
  CATALOG,
  COMPLIANCE,
  disconnect,
  dismiss,
  exportOf,
  keepOnlyLast,
  overviewOf,
  retentionPreview,
  stock,
  verdictsOf,
} from '../../support/verdicts';
import { TestWorkspace, type TestTenant } from '../../support/workspace';

const app = useApp();
let workspace: TestWorkspace;
let tenant: TestTenant;

beforeEach(async () => {
  app.clock.set('2026-06-15T12:00Z');
  workspace = await TestWorkspace.create(app);
  tenant = await workspace.addConnectedTenant();
});

const lossTitle = async (of = tenant) => (await verdictsOf(of)).concern('POLICIES_LOST')?.title;

async function lose(count: number, of: number) {
  const ids = stock(tenant, ...Array.from({ length: of }, (_, index) => `Policy ${index}`));
  const before = await tenant.backUp();
  for (const id of ids.slice(0, count)) tenant.microsoft.objects(CATALOG).delete(id);
  app.clock.advance(HOUR);
  return { before, after: await tenant.backUp() };
}

test.each([
  [2, 2, false],
  [3, 3, true],
  [3, 15, true],
  [3, 16, false],
])('%i gone of %i are counted, and ask for attention: %s', async (count, of, asks) => {
  sim.stockBuiltIns(tenant.microsoft);
  const { after } = await lose(count, of);
  const run = await attentionOf(tenant, after);
  expect(run.backupSet!.goneCount).toBe(count);
  expect(run.counts).toContainEqual({ key: 'gone', value: count });
  expect(run.detail.pageState).toBe(asks ? 'FOLLOW_UP_REQUIRED' : 'TRUSTWORTHY');
  expect((await overviewOf(workspace)).pressing).toEqual(asks ? ['POLICIES_LOST'] : []);
  expect((await tenant.health()).healthyClaimAllowed).toBe(!asks);
});

test('losses outlast later backups, and hold the set from before until they are dismissed', async () => {
  await keepOnlyLast(tenant);
  const { before, after } = await lose(4, 4);
  await tenant.backUp();
  const removable = async () =>
    (await retentionPreview(tenant)).removableBackupSets.map(({ id }) => id);
  const concern = (await verdictsOf(tenant)).concern('POLICIES_LOST');
  expect(concern).toMatchObject({
    urgency: 'HIGH',
    title: '4 policies are gone',
    destination: { recordId: after.id },
  });
  expect(await removable()).not.toContain(before.backupSet!.id);

  await dismiss(tenant, after);
  expect((await overviewOf(workspace)).isCalm).toBe(true);
  expect((await attentionOf(tenant, after)).detail.pageState).toBe('TRUSTWORTHY');
  expect(await removable()).toContain(before.backupSet!.id);
});

test('losses stop asking once all are back, under new ids', async () => {
  const { before } = await lose(4, 4);
  await TestRestore.executed(await allowWrites(tenant), before, { only: ['Policy 0'] });
  await tenant.backUp([CATALOG]);
  expect((await verdictsOf(tenant)).concern('POLICIES_LOST')!.title).toBe('3 policies are gone');

  await TestRestore.executed(tenant, before);
  await tenant.backUp();
  expect((await overviewOf(workspace)).isCalm).toBe(true);
});

test('losses are counted from the last reading of their type, and an unread type loses none', async () => {
  stock(tenant, 'A', 'B', 'C');
  await tenant.backUp();
  tenant.microsoft.objects(CATALOG).clear();
  tenant.microsoft.faults.add({ match: /configurationPolicies/, status: 500 });
  expect((await attentionOf(tenant, await tenant.backUp())).backupSet!.goneCount).toBe(0);
  tenant.microsoft.faults.clear();
  expect((await attentionOf(tenant, await tenant.backUp())).backupSet!.goneCount).toBe(3);
});

test("losses are not counted between a tenant's backups and someone else's export", async () => {
  stock(tenant, 'A', 'B', 'C');
  await tenant.backUp();
  await tenant.import(await exportOf(app, 'X', 'Y', 'Z'));
  await tenant.backUp();
  expect((await overviewOf(workspace)).isCalm).toBe(true);
});

test('losses are counted between the imports of a tenant that has nothing else', async () => {
  const imported = await workspace.addTenant('Imported');
  await imported.import(await exportOf(app, 'A - v1', 'B - v1', 'C - v1', 'D - v1'));
  await imported.import(await exportOf(app, 'A - v2', 'B - v2', 'C - v2', 'D - v2'));
  expect((await verdictsOf(imported)).concern('POLICIES_LOST')).toBeUndefined();
  await imported.import(await exportOf(app, 'A - v2'));
  expect((await verdictsOf(imported)).concern('POLICIES_LOST')!.title).toBe('3 policies are gone');
});

test.each([
  [1, '6 policies are gone'],
  [4, undefined],
])('small losses %i days apart add up to: %s', async (days, title) => {
  const ids = stock(tenant, ...Array.from({ length: 24 }, (_, index) => `Policy ${index}`));
  const first = await tenant.backUp();
  for (let round = 0; round < 3; round++) {
    expect(await lossTitle()).toBeUndefined();
    for (const id of ids.splice(0, 2)) tenant.microsoft.objects(CATALOG).delete(id);
    app.clock.advance(days * DAY);
    await tenant.backUp();
  }
  expect(await lossTitle()).toBe(title);
  await keepOnlyLast(tenant);
  const removable = (await retentionPreview(tenant)).removableBackupSets.map(({ id }) => id);
  expect(removable.includes(first.backupSet!.id)).toBe(!title);
});

test.each<[string, () => unknown, string | undefined]>([
  ['ends no loss', () => tenant.microsoft.objects(CATALOG).clear(), '3 policies are gone'],
  ['makes up no loss', () => stock(tenant, 'D', 'E', 'F'), undefined],
])('a slow backup that a later one overtook %s', async (_, change, title) => {
  stock(tenant, 'A', 'B', 'C');
  await tenant.backUp();
  // A backup asks who made a change last, once it has read every policy.
  tenant.microsoft.put(COMPLIANCE, sim.compliancePolicy('New'));
  const held = holdNextRead(tenant.microsoft, /auditEvents/);
  await queueBackup(app.owner, tenant.id, [CATALOG, COMPLIANCE]);
  const settling = app.settle();
  await held.reached;

  app.clock.advance(HOUR);
  change();
  await tenant.backUp([CATALOG]);
  app.clock.advance(HOUR);
  held.release();
  await settling;
  expect(await lossTitle()).toBe(title);
});

test('an import counts the loss of a disconnected tenant, until it is archived as the wrong file', async () => {
  stock(tenant, 'A', 'B', 'C', 'D');
  await tenant.backUp();
  await disconnect(tenant);
  app.clock.advance(HOUR);
  const wrong = await tenant.import(await exportOf(app, 'A'));
  expect(await lossTitle()).toBe('3 policies are gone');
  await archive(tenant, wrong);
  expect(await lossTitle()).toBeUndefined();
  expect(await auditSummaries(app, workspace.id, 'run.loss_dismissed')).toEqual([
    'Dismissed the loss of 3 policies.',
  ]);

  await app.owner.change(op.UnarchiveBackupSetDocument, { backupSetId: wrong.backupSet!.id });
  expect(await lossTitle()).toBe('3 policies are gone');
  await tenant.import(await exportOf(app, 'A'));
  await archive(tenant, wrong);
  expect(await lossTitle()).toBe('3 policies are gone');
});

test("a loss stays on its run's page when retention has removed the set that counted it", async () => {
  await keepOnlyLast(tenant);
  const { after } = await lose(4, 4);
  app.clock.advance(HOUR);
  await tenant.backUp();
  await app.tick();
  expect(await attentionOf(tenant, after)).toMatchObject({
    backupSet: null,
    viewerCanDismiss: true,
    detail: { decisionZone: { resultMeaning: 'Backup was made, but 4 policies are gone' } },
  });
});

test('policies that come and go add up to no loss', async () => {
  stock(tenant, 'A', 'B', 'C', 'D');
  for (const name of ['Trial 1', 'Trial 2', 'Trial 3']) {
    const [id] = stock(tenant, name);
    app.clock.advance(DAY);
    await tenant.backUp();
    tenant.microsoft.objects(CATALOG).delete(id);
    await tenant.backUp();
  }
  expect(await lossTitle()).toBeUndefined();
});
