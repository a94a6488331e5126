import * as sim from '../../src/simulator';
import * as op from '../generated/operations';
import { useApp } from '../support/app';
import { TestWorkspace, type TestTenant } from '../support/workspace';
import { zipOf } from '../support/zip';

const app = useApp();
const TYPES = ['configurationPolicies', 'deviceConfigurations'];
let workspace: TestWorkspace;
let tenant: TestTenant;

beforeEach(async () => {
  workspace = await TestWorkspace.create(app);
  tenant = await workspace.addConnectedTenant();
});

const put = (name: string, values = { timeout: 5 }, rest = {}, { microsoft } = tenant) =>
  microsoft.put('configurationPolicies', sim.settingsCatalogPolicy(name, values, rest));

async function backUp(of = tenant) {
  app.clock.advance(60_000);
  return (await of.backUp(TYPES)).backupSet!.id;
}

async function diff(beforeId: string, afterId: string, rest = {}) {
  const variables = { beforeId, afterId, ...rest };
  return (await app.owner.run(op.DiffOfBackupSetsDocument, variables)).backupSetDiff!;
}

const kindsIn = ({ policies }: Awaited<ReturnType<typeof diff>>) =>
  policies.nodes.map(({ kind, displayName }) => `${kind} ${displayName}`);

test('each version says what changed, and never shows a secret', async () => {
  const profile = (key: string, limit: number) =>
    sim.customProfile('Custom', { './Key': key, './Limit': limit });
  const id = tenant.microsoft.put('deviceConfigurations', profile('first secret', 1));
  await backUp();
  tenant.microsoft.put('deviceConfigurations', { ...profile('second secret', 0), id });
  await backUp();

  const history = await app.owner.run(op.DiffHistoryOfPolicyDocument, {
    tenantId: tenant.id,
    search: 'Custom',
  });
  const [newer, older] = history.tenant!.policies!.nodes[0].versions.nodes;
  const changes = [
    { path: 'omaSettings/./Key', kind: 'CHANGED', before: '****', after: '****' },
    { path: 'omaSettings/./Limit', kind: 'CHANGED', before: 1, after: 0 },
  ];
  expect([newer.diffFromPrevious, older.diffFromPrevious]).toEqual([{ changes }, null]);
  expect(
    await app.owner.run(op.DiffOfVersionsDocument, { beforeId: older.id, afterId: newer.id }),
  ).toEqual({
    policyVersionDiff: { changes, unknown: [] },
  });
});

test('two sets differ policy by policy, a page at a time', async () => {
  const [edited, deleted] = ['Edited', 'Gone', 'Same'].map((name) => put(name));
  const before = await backUp();
  put('Edited', { timeout: 9 }, { id: edited });
  put('New');
  tenant.microsoft.objects('configurationPolicies').delete(deleted);
  const after = await backUp();

  const first = await diff(before, after, { first: 2 });
  const second = await diff(before, after, { after: first.policies.pageInfo.endCursor });

  expect(first).toMatchObject({
    isIdentical: false,
    unchangedCount: 1,
    policies: { totalCount: 3 },
  });
  expect([first, second].map(kindsIn)).toEqual([['CHANGED Edited', 'REMOVED Gone'], ['ADDED New']]);
  expect(first.policies.nodes[0].changes).toEqual([
    { path: 'settings/timeout', kind: 'CHANGED', before: 5, after: 9 },
  ]);
  expect(kindsIn(await diff(before, after, { kinds: ['REMOVED'] }))).toEqual(['REMOVED Gone']);
  expect(kindsIn(await diff(before, after, { kinds: [] }))).toHaveLength(3);
  expect(await diff(after, after)).toMatchObject({ isIdentical: true, unchangedCount: 3 });
});

test('a type or a policy that could not be read is unknown, and never removed', async () => {
  const id = put('Lock');
  tenant.microsoft.put('deviceConfigurations', sim.customProfile('Custom', { './Limit': 1 }));
  const before = await backUp();
  tenant.microsoft.faults.add({
    match: new RegExp(`deviceConfigurations|${id}/settings`),
    status: 403,
  });
  const after = await backUp();

  const found = await diff(before, after);
  expect(kindsIn(found)).toEqual(['UNKNOWN Lock', 'UNKNOWN Custom']);
  expect(found.unknownPolicyTypes).toEqual(['deviceConfigurations']);
  expect(kindsIn(await diff(after, after))).toEqual(['UNKNOWN Lock']);
});

test.each([
  ['A - v2.json', ['UNKNOWN A - v1', 'REMOVED B']],
  ['0001.json', ['UNKNOWN A - v1', 'UNKNOWN B']],
])('an unreadable %s leaves unknown what it may hold', async (path, expected) => {
  const file = (name: string) => ({
    '@odata.type': '#microsoft.graph.deviceManagementConfigurationPolicy',
    ...sim.settingsCatalogPolicy(name, { timeout: 5 }),
  });
  const kept = { 'C.json': file('C') };
  const before = await tenant.import(
    await zipOf({ 'A.json': file('A - v1'), 'B.json': file('B'), ...kept }),
  );
  const after = await tenant.import(await zipOf({ [path]: '{"name": ', ...kept }));

  const found = await diff(before.backupSet!.id, after.backupSet!.id);
  expect(kindsIn(found)).toEqual(expected);
  expect(found.unreadableFiles).toEqual([{ path }]);
});

test('across tenants it goes by name, and needs rights to both', async () => {
  const other = await workspace.addConnectedTenant('Fabrikam');
  for (const each of [tenant, other]) {
    put(
      'Lock',
      undefined,
      { assignments: [sim.assignedTo(each.microsoft.addGroup('Staff'))] },
      each,
    );
  }
  const ids = { beforeId: await backUp(), afterId: await backUp(other) };
  expect(await diff(ids.beforeId, ids.afterId)).toMatchObject({
    isIdentical: true,
    unchangedCount: 1,
  });

  for (const only of [tenant, other]) {
    const reader = await workspace.member('READER', [only.id]);
    expect(await reader.run(op.DiffOfBackupSetsDocument, ids)).toEqual({ backupSetDiff: null });
  }
  const guest = await workspace.member('GUEST');
  expect(await guest.errorCodes(op.DiffOfBackupSetsDocument, ids)).toEqual(['FORBIDDEN']);
});
