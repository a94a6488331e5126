import { isObjectType } from 'graphql';
import { buildApiSchema } from '../../../src/server/schema/subgraph';
import * as op from '../../generated/operations';
import { useApp } from '../../support/app';
import { compare } from '../../support/baseline';
import { seedPortfolio } from '../../support/portfolio';
import { TestRestore } from '../../support/restore';
import { queueBackup } from '../../support/runs';
import { addSchedule, auditSummaries } from '../../support/schedules';
import { attentionOf, CATALOG, COMPLIANCE, disconnect, dismiss } from '../../support/verdicts';
import { holdToItself, overviewOf, recheck, stock } from '../../support/verdicts';
import { finished, TestWorkspace, type TestTenant } from '../../support/workspace';
import { zipOf } from '../../support/zip';

const app = useApp();
let workspace: TestWorkspace;
let tenant: TestTenant;

beforeEach(async () => {
  app.clock.set('2026-06-15T12:00Z');
  workspace = await TestWorkspace.create(app);
  tenant = await workspace.addConnectedTenant();
});

const asks = async (run: { id: string }) => (await attentionOf(tenant, run)).needsAttention;

async function failing<Result>(work: () => Promise<Result>) {
  tenant.microsoft.faults.add({ match: /./, status: 400 });
  try {
    return await work();
  } finally {
    tenant.microsoft.faults.clear();
  }
}

const runNow = async ({ id }: { id: string }) =>
  finished(app, await app.owner.change(op.RunScheduleNowDocument, { id }));

test('the checks of a whole draft are not settled by those of one policy', async () => {
  stock(tenant, 'A', 'B');
  const backup = await tenant.backUp();
  const { app: registration } = tenant.microsoft;
  const { secret } = registration;
  registration.secret = 'changed';
  await TestRestore.reviewed(tenant, backup);
  registration.secret = secret;
  const asking = async () => (await overviewOf(workspace)).askingRuns.length;
  await TestRestore.reviewed(tenant, backup, { only: ['A'] });
  expect(await asking()).toBe(2);
  await TestRestore.reviewed(tenant, backup);
  expect(await asking()).toBe(0);
});

test('removing a connection settles a compare that it failed, and work that was still queued', async () => {
  stock(tenant, 'A');
  await holdToItself(workspace, tenant);
  await failing(() => compare(tenant));
  await queueBackup(app.owner, tenant.id);
  await disconnect(tenant);
  await app.settle();
  expect((await overviewOf(workspace)).askingRuns).toEqual([]);
});

test('a backup is settled by one of equal or wider scope, manual or scheduled', async () => {
  const full = await failing(() => tenant.backUp());
  const two = await failing(() => tenant.backUp([CATALOG, COMPLIANCE]));
  const scheduled = await failing(async () => runNow(await addSchedule(tenant)));
  const asking = () => Promise.all([full, two, scheduled].map(asks));

  await tenant.backUp([COMPLIANCE]);
  expect(await asking()).toEqual([true, true, true]);
  await tenant.backUp([CATALOG]);
  expect(await asking()).toEqual([true, true, false]);
  await runNow(await addSchedule(tenant, { policyTypes: null }));
  expect(await asking()).toEqual([false, false, false]);
});

test('a run is settled when its schedule, connection or baseline is removed', async () => {
  stock(tenant, 'A');
  await holdToItself(workspace, tenant);
  const [schedule, other] = [await addSchedule(tenant), await addSchedule(tenant)];
  const runs = await failing(async () => [
    await runNow(schedule),
    await compare(tenant),
    await runNow(other),
    await recheck(tenant),
  ]);
  const asking = () => Promise.all(runs.map(asks));
  expect(await asking()).toEqual([true, true, true, true]);

  await app.owner.change(op.DeleteScheduleDocument, schedule);
  expect(await asking()).toEqual([false, true, true, true]);
  await app.owner.change(op.UnassignBaselineDocument, { input: { tenantId: tenant.id } });
  expect(await asking()).toEqual([false, false, true, true]);
  await disconnect(tenant);
  expect(await asking()).toEqual([false, false, false, false]);
});

test('a skipped compare and a degraded backup never ask', async () => {
  stock(tenant, 'A');
  await holdToItself(workspace, tenant);
  const queued = await app.owner.change(op.CompareBaselineDocument, {
    input: { tenantId: tenant.id },
  });
  await app.owner.change(op.UnassignBaselineDocument, { input: { tenantId: tenant.id } });
  expect((await finished(app, queued)).outcome).toBe('SKIPPED');
  tenant.microsoft.faults.add({ match: /deviceCompliancePolicies/, status: 500 });
  expect((await tenant.backUp()).outcome).toBe('PARTIALLY_SUCCEEDED');

  expect(await overviewOf(workspace)).toMatchObject({
    askingRuns: [],
    pressing: ['BACKUP_DEGRADED'],
  });
});

test('one wrong zip is named with its cause, and can be dismissed', async () => {
  const backup = await tenant.backUp();
  const run = await tenant.import(await zipOf({ 'holiday.txt': 'Sunny' }));
  expect((await overviewOf(workspace)).attentionItems[0].title).toBe(
    'Import was blocked: no policies in the export',
  );

  const dismissal = (id: string) =>
    [op.DismissOperationRunDocument, { operationRunId: id }] as const;
  expect(await (await workspace.member('READER')).errorCodes(...dismissal(run.id))).toEqual([
    'FORBIDDEN',
  ]);
  expect(await app.owner.errorCodes(...dismissal(backup.id))).toEqual(['INVALID_STATE']);
  await dismiss(tenant, run);
  await dismiss(tenant, run);

  expect(await attentionOf(tenant, run)).toMatchObject({
    outcome: 'BLOCKED',
    dismissedAt: app.clock.now().toISOString(),
    viewerCanDismiss: false,
  });
  expect((await overviewOf(workspace)).isCalm).toBe(true);
  expect(await auditSummaries(app, workspace.id, 'run.dismissed')).toHaveLength(1);
  expect(await app.owner.errorCodes(...dismissal(await queueBackup(app.owner, tenant.id)))).toEqual(
    ['INVALID_STATE'],
  );
});

test('the overview and the list rank alike: by urgency, kind, count and name', async () => {
  const overdue = (count: number) => Array(count).fill({ status: 'NEW', overdue: true });
  const { workspace: fleet } = await seedPortfolio(app, [
    { name: 'A quiet' },
    { name: 'B failed run', runs: ['FAILED'] },
    { name: 'C degraded', backup: 'DEGRADED' },
    { name: 'D one overdue', findings: overdue(1) },
    { name: 'E three overdue', findings: overdue(3) },
    { name: 'F absent', backup: 'ABSENT' },
    { name: 'G degraded', backup: 'DEGRADED' },
    { name: 'H supporting', restore: 'NONE' },
  ]);
  const { worstFirst, attentionItems, concernGroups } = await overviewOf(fleet);

  expect(worstFirst.map((name) => name[0]).join('')).toBe('FEDCGBHA');
  expect([...new Set(attentionItems.map(({ tenant }) => tenant.name))]).toEqual(
    worstFirst.slice(0, -1),
  );
  expect(concernGroups.slice(0, 3)).toMatchObject([
    { concern: 'BACKUP_ABSENT', urgency: 'CRITICAL', tenantCount: 1 },
    { concern: 'OVERDUE_FINDINGS', urgency: 'CRITICAL', tenantCount: 2 },
    { concern: 'BACKUP_DEGRADED', urgency: 'HIGH', tenantCount: 2 },
  ]);
});

test('every code that a description in the schema names is in the registry', async () => {
  const fields = Object.values(buildApiSchema().getTypeMap())
    .filter(isObjectType)
    .flatMap((type) => Object.values(type.getFields()))
    .filter(({ name }) => /(^r|R)eason(s|Code)?$|^primaryNextAction$/.test(name));
  const codes = fields.flatMap(
    ({ description }) => description?.match(/(?<=`)[a-z_]+(?=`)/g) ?? [],
  );
  const { reasonCodes } = await app.owner.run(op.ReasonRegistryDocument, {});

  expect(codes).toEqual(
    expect.arrayContaining(['latest_backup_stale', 'no_history', 'risk_blocker']),
  );
  expect(reasonCodes.map(({ internalCode }) => internalCode)).toEqual(
    expect.arrayContaining(codes),
  );
});
