import { POLICY_TYPES } from '../../src/intune';
import * as sim from '../../src/simulator';
import { useApp } from '../support/app';
import { itemsOf, TestWorkspace, type TestTenant } from '../support/workspace';

const app = useApp();
let tenant: TestTenant;
let microsoft: sim.SimulatedTenant;

beforeEach(async () => {
  tenant = await (await TestWorkspace.create(app)).addConnectedTenant();
  microsoft = tenant.microsoft;
});

async function backUp(...types: string[]) {
  const run = await tenant.backUp(types.length > 0 ? types : undefined);
  const items = await itemsOf(app.owner, run);
  const named = (name: string) => items.find((item) => item.displayName === name)!;
  const degraded = items.filter((item) => item.quality.hasDegradations);
  return { run, items, named, degraded };
}

function addPolicy(name: string, values: Record<string, number> = { timeout: 5 }) {
  const assignments = [sim.assignedTo(microsoft.addGroup(`${name} users`))];
  const policy = sim.settingsCatalogPolicy(name, values, { assignments });
  return microsoft.put('configurationPolicies', policy);
}

const base64 = (text: string) => Buffer.from(text).toString('base64');

describe('a tenant with every policy type', () => {
  beforeEach(() => sim.stockEveryType(microsoft));

  test('is backed up whole, and again without a new version', async () => {
    const { run, items, degraded } = await backUp();

    expect(run).toMatchObject({ outcome: 'SUCCEEDED', failures: [] });
    expect(degraded).toEqual([]);
    expect(POLICY_TYPES.map(({ key }) => key).sort()).toEqual([...sim.COLLECTION_KEYS].sort());
    for (const key of sim.COLLECTION_KEYS) {
      const stored = [...microsoft.objects(key).values()];
      const held = items.filter((item) => item.policyType === key);
      expect(held).not.toHaveLength(0);
      expect([key, held.length]).toEqual([key, stored.length]);
      for (const { assignments = [], ...content } of stored) {
        const item = held.find(({ payload }) => (payload as sim.GraphObject).id === content.id)!;
        expect(item.payload).toMatchObject(content);
        expect(item.assignments ?? []).toMatchObject(assignments as object[]);
      }
    }
    const again = await backUp();
    expect(again.items.filter((item) => item.policyVersion.versionNumber > 1)).toEqual([]);
  });

  test('gives a read-only app all but the encrypted values, and says what would', async () => {
    microsoft.app.roles = [...sim.READ_ROLES];
    const { run, degraded } = await backUp();

    expect(run.backupSet!.unreadPolicyTypes).toEqual([]);
    expect(degraded).toMatchObject([
      {
        displayName: 'Start menu and time zone',
        payload: { omaSettings: [{ value: 1 }, { value: '****' }, { value: 'PGEvPg==' }] },
        assignments: [{}, {}],
        quality: {
          degradationFamilies: ['INTEGRITY_WARNING'],
          integrityWarning: expect.stringContaining('DeviceManagementConfiguration.ReadWrite.All'),
        },
      },
    ]);
    expect(microsoft.writes).toEqual([]);
  });

  test('reports scripts as unread, not absent, without their own permission', async () => {
    microsoft.app.roles = microsoft.app.roles.filter((role) => !role.includes('Scripts'));
    const { run } = await backUp();

    expect(run.outcome).toBe('PARTIALLY_SUCCEEDED');
    expect(run.backupSet!.unreadPolicyTypes).toMatchObject(
      Array(5).fill({ isSkipped: false, reason: { internalCode: 'provider_permission_missing' } }),
    );
    expect(run.failures[0].message).toContain('DeviceManagementScripts.Read.All');
    expect((await tenant.health()).posture).toBe('DEGRADED');
  });

  test('waits out throttled administrative templates, or says that it could not', async () => {
    const throttle = { match: /presentationValues/, status: 429, retryAfter: 11 };
    microsoft.faults.add({ ...throttle, times: 3 });
    expect((await backUp('groupPolicyConfigurations')).degraded).toEqual([]);
    expect(app.timer.waits).toContain(11_000);

    microsoft.faults.add(throttle);
    const { run, named } = await backUp('groupPolicyConfigurations');
    expect(run.outcome).toBe('PARTIALLY_SUCCEEDED');
    expect(run.failures).toMatchObject([{ reason: { internalCode: 'provider_throttled' } }]);
    expect(named('Lock screen').quality.degradationFamilies).toEqual(['METADATA_ONLY']);
  });
});

describe('a backup', () => {
  test('holds all the settings of a policy that has more than a page of them', async () => {
    addPolicy('Large', Object.fromEntries(Array.from({ length: 153 }, (_, n) => [`s${n}`, n])));
    const { named } = await backUp('configurationPolicies');
    expect(named('Large').payload).toHaveProperty('settings.length', 153);
  });

  test('holds every Conditional Access policy, by never asking for a page size', async () => {
    microsoft.pageSize = 20;
    for (let index = 0; index < 45; index++) {
      microsoft.put('conditionalAccessPolicies', sim.conditionalAccessPolicy(`Rule ${index}`));
    }
    expect((await backUp('conditionalAccessPolicies')).items).toHaveLength(45);
    expect(microsoft.calls.filter(({ query }) => query.has('$top'))).toEqual([]);
  });

  test('retries assignments that fail inside a batch, and never stores them as none', async () => {
    const failing = (name: string) => new RegExp(`${addPolicy(name)}/assignments`);
    microsoft.faults.add({ match: failing('Throttled'), status: 429, times: 2 });
    microsoft.faults.add({ match: failing('Flaky'), status: 503, times: 2 });
    microsoft.faults.add({ match: failing('Broken'), status: 503 });
    const { named } = await backUp('configurationPolicies');

    expect(named('Throttled').assignments).toHaveLength(1);
    expect(named('Flaky').assignments).toHaveLength(1);
    expect(named('Broken').assignments).toBeNull();
  });

  test('holds the assignments that an expand would leave out', async () => {
    addPolicy('Lock');
    expect((await backUp('configurationPolicies')).named('Lock').assignments).toMatchObject([
      { target: { groupName: 'Lock users' } },
    ]);
  });

  test('keeps two policies of one name apart', async () => {
    const ids = [addPolicy('Twin', { a: 1 }), addPolicy('Twin', { b: 2 })];
    const { items } = await backUp('configurationPolicies');
    expect(items.map(({ payload }) => (payload as sim.GraphObject).id).sort()).toEqual(ids.sort());
  });

  test('holds the plain text of encrypted values, beside those never encrypted', async () => {
    const values = { './Level': 3, './Key': 'open sesame', './Layout': '<layout/>' };
    microsoft.put('deviceConfigurations', sim.customProfile('Mixed', values));
    expect((await backUp('deviceConfigurations')).named('Mixed').payload).toMatchObject({
      omaSettings: [{ value: 3 }, { value: 'open sesame' }, { value: base64('<layout/>') }],
    });
  });

  test('holds the apps that a protection policy covers', async () => {
    microsoft.put('iosManagedAppProtections', sim.iosAppProtection('Data'));
    const { named } = await backUp('iosManagedAppProtections');
    expect(named('Data').payload).toHaveProperty('apps.length', 2);
  });

  test('keeps a reference to a deleted app, with a warning on that policy alone', async () => {
    const outlook = microsoft.put('mobileApps', { displayName: 'Outlook' });
    for (const [displayName, appId] of Object.entries({ Fine: outlook, Dangling: 'deleted-app' })) {
      microsoft.put('mobileAppConfigurations', { displayName, targetedMobileApps: [appId] });
    }
    const { items, degraded } = await backUp('mobileAppConfigurations');

    expect(items).toHaveLength(2);
    expect(degraded).toMatchObject([
      {
        payload: { targetedMobileApps: ['deleted-app'] },
        quality: { integrityWarning: 'It refers to what no longer exists: App deleted-app.' },
      },
    ]);
  });

  test('does not pass off a script that vanished after listing as whole', async () => {
    const script = { displayName: 'Gone', scriptContent: base64('uname') };
    const id = microsoft.put('deviceShellScripts', script);
    microsoft.faults.add({ match: new RegExp(id), status: 404 });
    const { run, named } = await backUp('deviceShellScripts');

    expect(run.outcome).toBe('PARTIALLY_SUCCEEDED');
    expect(named('Gone')).toMatchObject({
      assignments: null,
      quality: { degradationFamilies: ['METADATA_ONLY', 'ASSIGNMENT_CAPTURE_ISSUE'] },
    });
  });

  test('keeps the policy that a deletion pushed onto a page already read', async () => {
    const [deleted] = ['A', 'B', 'C', 'D'].map((name) => addPolicy(name));
    microsoft.pageSize = 2;
    const hold = async () => void microsoft.objects('configurationPolicies').delete(deleted!);
    microsoft.faults.add({ match: /configurationPolicies\?.*skiptoken=2/, times: 1, hold });
    const { items, degraded } = await backUp('configurationPolicies');

    expect(items.map((item) => item.displayName).sort()).toEqual(['A', 'B', 'C', 'D']);
    expect(degraded).toMatchObject([{ displayName: 'A' }]);
  });

  test('reports a list that was cut short as unread', async () => {
    const body = { '@odata.count': 30, value: [{ id: 'only', displayName: 'Only' }] };
    microsoft.faults.add({ match: /deviceCategories/, answer: { status: 200, body } });
    const { run } = await backUp('deviceCategories', 'roleScopeTags');

    expect(run.outcome).toBe('PARTIALLY_SUCCEEDED');
    expect(run.backupSet!.unreadPolicyTypes).toMatchObject([{ policyType: 'deviceCategories' }]);
  });
});
