import { POLICY_TYPES } from '../../src/intune';
import { findByName, listTenant, readAuditEvents, readOne } from '../../src/microsoft';
import * as sim from '../../src/simulator';
import { typeOf, useGraph } from './graph-harness';

const graph = useGraph();

describe('reading a tenant', () => {
  test('takes two calls for a settings catalog policy', async () => {
    const assignments = [sim.assignedTo(graph.tenant.addGroup('Staff'))];
    const policy = sim.settingsCatalogPolicy('Lock', { timeout: 5 }, { assignments });
    const id = graph.tenant.put('configurationPolicies', policy);
    await graph.snapshots();
    expect(graph.tenant.calls.filter(({ path }) => path.includes(id))).toHaveLength(2);
  });

  test('names every reference', async () => {
    sim.stockEveryType(graph.tenant);
    const references = (await graph.snapshots()).flatMap((snapshot) => snapshot.references);

    expect(references.filter(({ name, state }) => !name || state !== 'found')).toEqual([]);
    expect([...new Set(references.map(({ kind }) => kind))].sort()).toEqual([
      'admxDefinition',
      'appCategory',
      'assignmentFilters',
      'authenticationStrengthPolicies',
      'deviceCompliancePolicies',
      'deviceComplianceScripts',
      'deviceConfigurations',
      'group',
      'mobileApps',
      'namedLocations',
      'notificationMessageTemplates',
      'reusablePolicySettings',
      'roleDefinitions',
      'roleScopeTags',
    ]);
  });

  test('does not hold a user it may not name against the policy', async () => {
    const { tenant } = graph;
    const id = tenant.addUser('Emergency access', 'emergency@contoso.example');
    const policy = sim.conditionalAccessPolicy('MFA', { users: { excludeUsers: [id] } });
    tenant.put('conditionalAccessPolicies', policy);
    const read = async () =>
      (await graph.snapshots(tenant, [typeOf('conditionalAccessPolicies')]))[0];

    const named = await read();
    tenant.app.roles = tenant.app.roles.filter((role) => role !== 'User.Read.All');
    const unnamed = await read();

    expect(named.references).toMatchObject([{ id, name: 'emergency@contoso.example' }]);
    expect(unnamed.references).toEqual([{ kind: 'user', id, name: null, state: 'unknown' }]);
    expect(unnamed.evidence).toEqual(named.evidence);
  });

  test.each(['****', null])('flags a network key that reads as %s', async (keyMask) => {
    graph.tenant.keyMask = keyMask;
    sim.stockUnreadableSecrets(graph.tenant);
    const [wifi] = await graph.snapshots(graph.tenant, [typeOf('deviceConfigurations')]);
    expect(wifi.evidence.unreadableSecrets).toEqual(['preSharedKey']);
  });
});

test('a listing gives each type its entries or its failure, and opens no object', async () => {
  sim.stockEveryType(graph.tenant);
  graph.tenant.faults.add({ match: /intents/, status: 403 });

  const listings = await listTenant(graph.client(), POLICY_TYPES);

  expect(listings.filter(({ entries }) => entries.length === 0)).toMatchObject([
    { type: { key: 'intents' }, failure: { reasonCode: 'provider_permission_missing' } },
  ]);
  expect(graph.tenant.calls).toHaveLength(POLICY_TYPES.length);
});

describe('reading one policy', () => {
  test('gives what reading the tenant gives, for every type', async () => {
    sim.stockEveryType(graph.tenant);
    const client = graph.client();
    const snapshots = await graph.snapshots();
    const singly = await Promise.all(
      snapshots.map(({ type, identity }) => readOne(client, typeOf(type), identity)),
    );
    expect(singly).toEqual(snapshots.map((snapshot) => ({ snapshot, failures: [] })));
  });

  test('tells a policy that is gone from one that cannot be read', async () => {
    const read = () => readOne(graph.client(), typeOf('intents'), 'gone/../?');
    expect(await read()).toBeNull();
    graph.tenant.faults.add({ match: /intents/, status: 500 });
    await expect(read()).rejects.toMatchObject({ reasonCode: 'provider_unavailable' });
  });
});

test('audit events name who made each successful change since a time, oldest first', async () => {
  const { tenant } = graph;
  tenant.recordAudit({ resourceId: 'b', actor: 'Pipeline', at: '2026-06-03T00:00:00Z' });
  tenant.recordAudit({ resourceId: 'a', actor: 'it@contoso.example', at: '2026-06-02T00:00:00Z' });
  tenant.recordAudit({ resourceId: 'old', actor: 'Pipeline', at: '2026-05-01T00:00:00Z' });
  tenant.recordAudit({ resourceId: 'c', actor: 'Pipeline', at: '2026-06-04', result: 'Failure' });

  expect(await readAuditEvents(graph.client(), new Date('2026-06-01'))).toEqual([
    { resourceId: 'a', actorName: 'it@contoso.example', occurredAt: new Date('2026-06-02') },
    { resourceId: 'b', actorName: 'Pipeline', occurredAt: new Date('2026-06-03') },
  ]);
});

test('a group name is only ever text, and finds every group that has it', async () => {
  const name = "R&D's #1' or displayName ne '";
  const ids = [graph.tenant.addGroup(name), graph.tenant.addGroup(name)];
  graph.tenant.addGroup('Other');
  expect(await findByName(graph.client(), 'group', name)).toEqual(ids);
});
