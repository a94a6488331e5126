import { POLICY_TYPES } from '../../src/intune';
import { HOUR } from '../../src/platform/clock';
import { fromGlobalId } from '../../src/platform/ids';
import * as sim from '../../src/simulator';
import * as op from '../generated/operations';
import { useApp } from '../support/app';
import { finished, itemsOf, TestWorkspace, type TestTenant } from '../support/workspace';

const app = useApp();
const ALL = POLICY_TYPES.length;
const CATALOG = 'configurationPolicies';
let tenant: TestTenant;
let lockId: string;

beforeEach(async () => {
  tenant = await (await TestWorkspace.create(app)).addConnectedTenant();
  lockId = tenant.microsoft.put(CATALOG, sim.settingsCatalogPolicy('Screen lock', { minutes: 5 }));
  tenant.microsoft.put('iosManagedAppProtections', sim.iosAppProtection('Phones'));
});

async function sync(policyTypes?: string[]) {
  app.clock.advance(HOUR);
  const input = { tenantId: tenant.id, policyTypes };
  return finished(app, await app.owner.change(op.StartInventorySyncDocument, { input }));
}

async function coverage() {
  const truth = (await app.owner.run(op.CoverageDocument, { id: tenant.id })).tenant!.coverage;
  return { ...truth, catalog: truth.rows.find((row) => row.type === CATALOG) };
}

async function names(filter?: op.InventoryItemFilter) {
  const read = await app.owner.run(op.InventoryDocument, { id: tenant.id, filter });
  return read.tenant!.inventoryItems!.nodes.map((item) => item.displayName);
}

async function exclude(excludedPolicyTypes: string[]) {
  const input = { tenantId: tenant.id, excludedPolicyTypes };
  return finished(app, await app.owner.change(op.UpdateConnectionDocument, { input }));
}

test('the catalog can be queried', async () => {
  const { policyTypes } = await app.owner.run(op.CatalogDocument);
  expect(policyTypes).toHaveLength(ALL);
  expect(policyTypes.find((type) => type.key === 'conditionalAccessPolicies')).toMatchObject({
    riskLevel: 'HIGH',
    readPermissions: ['Policy.Read.All'],
  });
});

describe('coverage', () => {
  test('is unknown before a sync, and whole after one', async () => {
    expect(await coverage()).toMatchObject({
      hasCurrentCoverageResult: false,
      unknownTypeCount: ALL,
      followUpTypeCount: ALL,
    });
    const run = await sync();
    expect(await coverage()).toMatchObject({
      basisRun: { id: run.id },
      succeededTypeCount: ALL,
      followUpTypeCount: 0,
      observedItemTotal: 3,
      catalog: { coverageState: 'SUCCEEDED', observedItemCount: 1, basisErrorCode: null },
    });
  });

  test('of a refused type is failed, whatever was seen before, and nothing is gone', async () => {
    await sync();
    tenant.microsoft.faults.add({ match: /configurationPolicies/, status: 403 });
    expect((await sync()).outcome).toBe('PARTIALLY_SUCCEEDED');
    expect((await coverage()).catalog).toMatchObject({
      coverageState: 'FAILED',
      followUpRequired: true,
      observedItemCount: 1,
      basisErrorCode: 'provider_permission_missing',
    });
    expect(await names({ isGone: true })).toEqual([]);
  });

  test('does not fall back on an older sync when sign-in fails', async () => {
    await sync();
    tenant.microsoft.app.secret = 'rotated';
    expect((await sync()).failures).toHaveLength(1);
    expect(await coverage()).toMatchObject({ basisRunOutcome: 'FAILED', failedTypeCount: ALL });
  });

  test('of types that were not asked for is skipped', async () => {
    await sync(['roleScopeTags']);
    expect(await coverage()).toMatchObject({
      skippedTypeCount: ALL - 1,
      followUpTypeCount: ALL - 1,
    });
  });

  test('rests on the latest sync that reports, and is unknown for a type that it omits', async () => {
    const [older, newer] = [await sync(), await sync()];
    const report = (run: { id: string }, output: object) =>
      app.services.db.query('UPDATE operation_runs SET output = $2 WHERE id = $1', [
        fromGlobalId(run.id)!.id,
        output,
      ]);
    await report(newer, { coverage: 'unparseable' });
    await report(older, { coverage: [{ type: 'roleScopeTags', status: 'succeeded' }] });

    expect(await coverage()).toMatchObject({
      basisRun: { id: older.id },
      catalog: { coverageState: 'UNKNOWN', observedItemCount: 1, basisErrorCode: null },
    });
  });
});

test('an item is gone once its type was read without it, and can come back', async () => {
  await sync();
  const stored = tenant.microsoft.objects(CATALOG).get(lockId)!;
  tenant.microsoft.objects(CATALOG).delete(lockId);
  expect((await sync()).counts).toContainEqual({ key: 'items_gone', value: 1 });
  expect([await names(), await names({ isGone: true })]).toEqual([
    ['Default', 'Phones'],
    ['Screen lock'],
  ]);

  tenant.microsoft.put(CATALOG, { ...stored, name: 'Renamed' });
  await sync();
  expect([await names({ search: 'NAMED' }), await names({ isGone: true })]).toEqual([
    ['Renamed'],
    [],
  ]);
});

test('items are filtered by type, platform and category', async () => {
  await sync();
  const { category } = POLICY_TYPES.find((type) => type.key === CATALOG)!;
  expect(await names({ policyTypes: ['roleScopeTags'] })).toEqual(['Default']);
  expect(await names({ platforms: ['iOS'] })).toEqual(['Phones']);
  expect(await names({ categories: [category] })).toEqual(['Screen lock']);
  expect(await names({ categories: ['No such category'] })).toEqual([]);
});

describe('a type that the connection leaves out', () => {
  test('is never asked for, needs no permission and degrades nothing', async () => {
    const { microsoft } = tenant;
    microsoft.app.roles = microsoft.app.roles.filter((role) => !role.startsWith('Policy.'));
    const entra = POLICY_TYPES.filter((type) => type.service === 'entra').map((type) => type.key);

    expect((await exclude(entra)).outcome).toBe('SUCCEEDED');
    expect((await tenant.backUp()).outcome).toBe('SUCCEEDED');
    await sync();

    expect(microsoft.calls.filter((call) => call.path.startsWith('identity'))).toEqual([]);
    expect(await tenant.health()).toMatchObject({
      posture: 'HEALTHY',
      coversAllPolicyTypes: false,
    });
    expect(await coverage()).toMatchObject({ skippedTypeCount: entra.length });
  });

  test('cannot be the whole of a backup', async () => {
    await exclude([CATALOG]);
    expect(await tenant.backUp([CATALOG])).toMatchObject({ outcome: 'BLOCKED', backupSet: null });
  });
});

test('a version names who changed the policy since the version before', async () => {
  const { microsoft } = tenant;
  const changeBy = (actor: string) => {
    app.clock.advance(HOUR);
    microsoft.patch(CATALOG, lockId, { description: app.clock.now().toISOString() });
    microsoft.recordAudit({ resourceId: lockId, actor, at: app.clock.now() });
  };
  const authorsAtNextBackup = async () => {
    const items = await itemsOf(app.owner, await tenant.backUp());
    const { id } = items.find((item) => item.policyType === CATALOG)!.policyVersion;
    const { policyVersion } = await app.owner.run(op.VersionAuthorsDocument, { id });
    return policyVersion!.authors.map((author) => author.name);
  };

  changeBy('setup@contoso.example');
  expect(await authorsAtNextBackup()).toEqual(['setup@contoso.example']);
  for (const actor of ['desk', 'admin', 'desk']) changeBy(`${actor}@contoso.example`);
  expect(await authorsAtNextBackup()).toEqual(['desk@contoso.example', 'admin@contoso.example']);

  changeBy('hidden@contoso.example');
  microsoft.faults.add({ match: /auditEvents/, status: 403 });
  expect(await authorsAtNextBackup()).toEqual([]);
  expect((await tenant.health()).posture).toBe('HEALTHY');
});
