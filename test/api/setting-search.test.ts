import { HOUR } from '../../src/platform/clock';
import { fromGlobalId } from '../../src/platform/ids';
import * as sim from '../../src/simulator';
import * as op from '../generated/operations';
import { useApp } from '../support/app';
import { dumpRows } from '../support/database';
import { TestWorkspace, type TestTenant } from '../support/workspace';

const app = useApp();
const CATALOG = 'configurationPolicies';
let workspace: TestWorkspace;
let contoso: TestTenant;
let fabrikam: TestTenant;

function backUpWith(tenant: TestTenant, values: Record<string, number>) {
  tenant.microsoft.put(CATALOG, sim.settingsCatalogPolicy('Lock', values, { id: 'lock' }));
  app.clock.advance(HOUR);
  return tenant.backUp([CATALOG]);
}

async function search(rest: Partial<op.SearchBySettingQueryVariables> = {}, client = app.owner) {
  const variables = { id: workspace.id, setting: 'timeout', ...rest };
  return (await client.run(op.SearchBySettingDocument, variables)).workspace!.settingSearch!;
}

async function found(...args: Parameters<typeof search>) {
  const { nodes } = (await search(...args)).matches;
  return nodes.map(({ tenant, settings }) => `${tenant.name} ${settings.map((s) => s.value)}`);
}

beforeEach(async () => {
  workspace = await TestWorkspace.create(app);
  contoso = await workspace.addConnectedTenant('Contoso');
  fabrikam = await workspace.addConnectedTenant('Fabrikam');
  await backUpWith(contoso, { timeout: 5, attempts: 3 });
  await backUpWith(fabrikam, { timeout: 15, attempts: 5 });
});

test('finds a setting by id, path and value, in the relevant backups alone', async () => {
  expect(await found()).toEqual(['Contoso 5', 'Fabrikam 15']);
  expect(await found({ setting: 'settings/timeout', value: '5' })).toEqual(['Contoso 5']);
  const { totalCount, pageInfo } = (await search({ first: 1 })).matches;
  expect(totalCount).toBe(2);
  expect(await found({ after: pageInfo.endCursor })).toEqual(['Fabrikam 15']);
  const statements = await app.statementsOf(() => search());
  expect(statements.filter((sql) => sql.includes('"payload"'))).toEqual([]);

  const oldestCapturedAt = app.clock.now().toISOString();
  await backUpWith(contoso, { attempts: 3 });
  expect(await search()).toMatchObject({
    oldestCapturedAt,
    matches: {
      nodes: [
        {
          capturedAt: oldestCapturedAt,
          tenant: { name: 'Fabrikam' },
          policyVersion: { displayName: 'Lock' },
        },
      ],
    },
  });
});

test('says which tenants it could not search, and catches up', async () => {
  await workspace.addTenant('Tailspin');
  for (const table of ['indexed_backup_sets', 'setting_index_entries']) {
    const { id } = fromGlobalId(fabrikam.id)!;
    await app.services.db.query(`DELETE FROM ${table} WHERE tenant_id = $1`, [id]);
  }
  expect(await search()).toMatchObject({
    searchedTenantCount: 1,
    unsearchedTenantCount: 2,
    tenantsWithoutBackup: { nodes: [{ name: 'Tailspin' }] },
    tenantsNotIndexed: { nodes: [{ name: 'Fabrikam' }] },
    tenantsSearchedInPart: { nodes: [{ name: 'Contoso' }] },
  });

  await app.tick();
  expect(await found()).toEqual(['Contoso 5', 'Fabrikam 15']);
});

test('stays within the scope, and refuses a guest and an empty question', async () => {
  await workspace.addTenant('Tailspin');
  const reader = await workspace.member('READER', [fabrikam.id]);
  expect(await found({}, reader)).toEqual(['Fabrikam 15']);
  expect(await search({}, reader)).toMatchObject({
    searchedTenantCount: 1,
    unsearchedTenantCount: 0,
  });

  const ask = (setting: string, client = reader) =>
    client.errorCodes(op.SearchBySettingDocument, { id: workspace.id, setting });
  expect(await ask('timeout', await workspace.member('GUEST'))).toEqual(['FORBIDDEN']);
  expect(await ask(' ')).toEqual(['BAD_USER_INPUT']);
});

test('finds a secret setting, but neither keeps nor confirms its value', async () => {
  const [setting, value] = ['preSharedKey', 'correct-horse'];
  const policy = { '@odata.type': '#microsoft.graph.iosWiFiConfiguration', displayName: 'Wi-Fi' };
  await contoso.import(JSON.stringify({ ...policy, [setting]: value }), app.clock.now());

  expect((await search({ setting })).matches.nodes).toMatchObject([
    { settings: [{ path: setting, value: null, isSecret: true }] },
  ]);
  expect(await found({ setting, value })).toEqual([]);
  expect((await dumpRows(app.services.db)).setting_index_entries.join()).not.toContain(value);
});
