import { POLICY_TYPES } from '../../src/intune';
import * as sim from '../../src/simulator';
import * as op from '../generated/operations';
import { useApp } from '../support/app';
import { dumpRows } from '../support/database';
import { finished, itemsOf, TestWorkspace, type TestTenant } from '../support/workspace';

const app = useApp();
let workspace: TestWorkspace;
let tenant: TestTenant;
let microsoft: sim.SimulatedTenant;

beforeEach(async () => {
  workspace = await TestWorkspace.create(app);
  tenant = await workspace.addConnectedTenant();
  microsoft = tenant.microsoft;
});

const manySettings = (count: number) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`setting_${index}`, index]));

function addPolicy(name: string, rest = {}, values: Record<string, number> = { timeout: 5 }) {
  return microsoft.put('configurationPolicies', sim.settingsCatalogPolicy(name, values, rest));
}

async function itemNamed(run: Parameters<typeof itemsOf>[1], name: string, client = app.owner) {
  return (await itemsOf(client, run)).find((item) => item.displayName === name)!;
}

describe('a backup', () => {
  test('reads every page, empty ones too, and every setting', async () => {
    microsoft.pageSize = 2;
    microsoft.emptyFirstPage = true;
    for (const name of ['A', 'B', 'C', 'D']) addPolicy(name);
    addPolicy('Large', {}, manySettings(153));

    const run = await tenant.backUp();

    expect(run).toMatchObject({ status: 'COMPLETED', outcome: 'SUCCEEDED', reason: null });
    expect(run.counts).toContainEqual({ key: 'policies', value: 6 });
    expect((await itemNamed(run, 'Large')).payload).toHaveProperty('settings.length', 153);
    expect(await tenant.health()).toMatchObject({ posture: 'HEALTHY', healthyClaimAllowed: true });
  });

  test('holds what only an expand gives, and the names of assigned groups', async () => {
    const assignments = [sim.assignedTo(microsoft.addGroup('All staff'))];
    microsoft.put('deviceCompliancePolicies', sim.compliancePolicy('Compliance', { assignments }));
    microsoft.put('iosManagedAppProtections', sim.iosAppProtection('Apps'));

    const run = await tenant.backUp();

    expect(await itemNamed(run, 'Compliance')).toMatchObject({
      payload: {
        scheduledActionsForRule: [{ scheduledActionConfigurations: [{ actionType: 'block' }] }],
      },
      assignments: [{ target: { groupName: 'All staff' } }],
    });
    expect((await itemNamed(run, 'Apps')).payload).toHaveProperty('apps.length', 2);
  });

  test('keeps key order and NUL in a payload', async () => {
    addPolicy('Odd\0name', { zebra: 'a\0b', alpha: 1 });
    const { payload } = await itemNamed(await tenant.backUp(), 'Odd\uFFFDname');
    expect(JSON.stringify(payload)).toContain('"zebra":"a\\u0000b","alpha":1');
  });

  test('writes a version only when content or assignments changed', async () => {
    const id = addPolicy('Lock', {}, { first: 1, second: 2 });
    const versionAfter = async (changes: object) => {
      microsoft.patch('configurationPolicies', id, changes);
      return (await itemNamed(await tenant.backUp(), 'Lock')).policyVersion.versionNumber;
    };

    expect(await versionAfter({})).toBe(1);
    expect(await versionAfter(sim.settingsCatalogPolicy('Lock', { second: 2, first: 1 }))).toBe(1);
    expect(await versionAfter(sim.settingsCatalogPolicy('Lock', { first: 1, second: 3 }))).toBe(2);
    expect(await versionAfter({ assignments: [sim.assignedTo(microsoft.addGroup('IT'))] })).toBe(3);
  });

  test('that is already queued is returned instead of a second one', async () => {
    const start = () =>
      app.owner.change(op.StartBackupDocument, { input: { tenantId: tenant.id } });
    const [first, second] = await Promise.all([start(), start()]);

    expect(first.operationRun).toMatchObject({ status: 'QUEUED', outcome: 'PENDING' });
    expect(second.operationRun!.id).toBe(first.operationRun!.id);
    await finished(app, first);
    expect((await tenant.backUp()).id).not.toBe(first.operationRun!.id);
  });

  test('is refused for an unknown type, an unconnected tenant and an archived one', async () => {
    const codesFor = (tenantId: string, policyTypes?: string[]) =>
      app.owner.errorCodes(op.StartBackupDocument, { input: { tenantId, policyTypes } });

    expect(await codesFor(tenant.id, ['printers'])).toEqual(['INVALID']);
    expect(await codesFor((await workspace.addTenant()).id)).toEqual(['NOT_CONNECTED']);
    await app.owner.change(op.ArchiveTenantDocument, { tenantId: tenant.id });
    expect(await codesFor(tenant.id)).toEqual(['ARCHIVED']);
  });
});

describe('what cannot be read', () => {
  test('in one policy leaves the rest of its type whole', async () => {
    addPolicy('Fine');
    microsoft.faults.add({
      match: new RegExp(`${addPolicy('No settings')}/settings`),
      status: 500,
    });
    microsoft.faults.add({ match: new RegExp(`${addPolicy('No targets')}/assign`), status: 500 });

    const run = await tenant.backUp();

    expect(run.outcome).toBe('PARTIALLY_SUCCEEDED');
    expect(run.failures.map(({ subject }) => subject).sort()).toEqual([
      'No settings',
      'No targets',
    ]);
    expect((await itemNamed(run, 'Fine')).quality.hasDegradations).toBe(false);
    expect((await itemNamed(run, 'No settings')).quality.degradationFamilies).toEqual([
      'METADATA_ONLY',
    ]);
    expect(await itemNamed(run, 'No targets')).toMatchObject({
      assignments: null,
      quality: { degradationFamilies: ['ASSIGNMENT_CAPTURE_ISSUE'] },
    });
    expect((await tenant.health()).qualitySummary).toMatchObject({
      degradedItemCount: 2,
      metadataOnlyCount: 1,
      assignmentIssueCount: 1,
    });
  });

  test('in one type degrades the set and names the permission', async () => {
    addPolicy('Fine');
    microsoft.app.roles = microsoft.app.roles.filter((role) => !role.includes('RBAC'));

    const run = await tenant.backUp();

    expect(run.outcome).toBe('PARTIALLY_SUCCEEDED');
    expect(run.failures[0].message).toContain('DeviceManagementRBAC.Read.All');
    expect(run.backupSet!.policyTypes).not.toContain('roleScopeTags');
    expect(await tenant.health()).toMatchObject({
      posture: 'DEGRADED',
      qualitySummary: { degradedItemCount: 0, degradationFamilies: ['INCOMPLETE_CAPTURE'] },
    });
  });

  test('for want of a licence is skipped and degrades nothing', async () => {
    const message = 'Request not applicable to target tenant.';
    microsoft.faults.add({ match: /windowsDriverUpdateProfiles/, status: 400, message });

    const run = await tenant.backUp();

    expect(run.outcome).toBe('SUCCEEDED');
    expect(run.backupSet!.unreadPolicyTypes).toMatchObject([{ isSkipped: true }]);
    const { length } = POLICY_TYPES;
    expect(await tenant.health()).toMatchObject({
      posture: 'HEALTHY',
      supportingMessage: expect.stringContaining(`only ${length - 1} of ${length} policy types`),
    });
  });

  test('includes settings that Microsoft counts but does not give', async () => {
    microsoft.objects('configurationPolicies').get(addPolicy('Short'))!.settingCount = 2;
    const { quality } = await itemNamed(await tenant.backUp(), 'Short');
    expect(quality.degradationFamilies).toEqual(['METADATA_ONLY']);
  });

  test('is told apart from a deleted group', async () => {
    const group = microsoft.addGroup('Leavers');
    addPolicy('Assigned', { assignments: [sim.assignedTo(group)] });
    const families = async () =>
      (await itemNamed(await tenant.backUp(), 'Assigned')).quality.degradationFamilies;

    microsoft.groups.delete(group);
    expect(await families()).toEqual(['ORPHANED_ASSIGNMENTS']);
    microsoft.faults.add({ match: /^groups/, status: 403 });
    expect(await families()).toEqual(['ASSIGNMENT_CAPTURE_ISSUE']);
  });

  test('is not named to a guest', async () => {
    microsoft.faults.add({ match: new RegExp(`${addPolicy('Merger plans')}/`), status: 404 });
    const { id } = await tenant.backUp();
    const seen = await (await workspace.member('GUEST')).run(op.RunAloneDocument, { id });
    expect(seen.operationRun!.failures).toHaveLength(1);
    expect(JSON.stringify(seen)).not.toMatch(/Merger/);
  });
});

describe('an encrypted OMA-URI value', () => {
  const profile = (secret: string) =>
    sim.customProfile('Custom', { './Key': secret, './Level': 3 });

  test('is stored sealed, and shown to managers alone', async () => {
    microsoft.put('deviceConfigurations', profile('correct-horse-battery'));
    const run = await tenant.backUp();
    const seenBy = async (role: op.Role) =>
      (await itemNamed(run, 'Custom', await workspace.member(role))).payload;

    expect(await seenBy('MANAGER')).toMatchObject({
      omaSettings: [{ value: 'correct-horse-battery' }, { value: 3 }],
    });
    expect(await seenBy('OPERATOR')).toMatchObject({
      omaSettings: [{ value: '****' }, { value: 3 }],
    });
    const stored = JSON.stringify(await dumpRows(app.services.db)) + app.logLines.join();
    for (const secret of ['correct-horse-battery', microsoft.app.secret, app.owner.token!]) {
      expect(stored).not.toContain(secret);
      expect(stored).not.toContain(Buffer.from(secret).toString('hex'));
    }
  });

  test('makes a new version when it changes, but not when only its reference does', async () => {
    const id = microsoft.put('deviceConfigurations', profile('one'));
    const versionWith = async (secret: string) => {
      microsoft.patch('deviceConfigurations', id, profile(secret));
      return (await itemNamed(await tenant.backUp(), 'Custom')).policyVersion.versionNumber;
    };
    expect([await versionWith('one'), await versionWith('one'), await versionWith('two')]).toEqual([
      1, 1, 2,
    ]);
  });

  test('is flagged, with the permission that would read it, for a read-only app', async () => {
    microsoft.put('deviceConfigurations', profile('<xml/>'));
    microsoft.app.roles = [...sim.READ_ROLES];

    expect(await itemNamed(await tenant.backUp(), 'Custom')).toMatchObject({
      payload: { omaSettings: [{ value: 'PGEvPg==' }, { value: 3 }] },
      quality: {
        degradationFamilies: ['INTEGRITY_WARNING'],
        integrityWarning: expect.stringContaining('DeviceManagementConfiguration.ReadWrite.All'),
      },
    });
  });
});

describe.each<[string, string, (microsoft: sim.SimulatedTenant) => unknown]>([
  ['provider_secret_invalid', 'FAILED', ({ app }) => (app.secret = 'rotated')],
  ['provider_secret_expired', 'FAILED', ({ app }) => (app.refusal = 7000222)],
  ['provider_consent_missing', 'BLOCKED', ({ app }) => (app.refusal = 65001)],
  ['provider_consent_missing', 'BLOCKED', ({ app }) => (app.roles = [])],
  ['provider_tenant_not_found', 'FAILED', ({ app }) => (app.refusal = 90002)],
  ['provider_not_licensed', 'BLOCKED', (directory) => (directory.licensed = false)],
  ['provider_throttled', 'FAILED', ({ faults }) => faults.add({ match: /./, status: 429 })],
])('%s', (internalCode, outcome, spoil) => {
  test('gives a label, an explanation and a next step, and leaves no set', async () => {
    spoil(microsoft);
    const run = await tenant.backUp();

    expect(run).toMatchObject({ outcome, backupSet: null, reason: { internalCode } });
    expect(run.reason!.operatorLabel).toMatch(/^[A-Z][a-z]+ [^_]+$/);
    expect(run.reason!.shortExplanation).toMatch(/\.$/);
    expect(run.reason!.nextSteps).not.toHaveLength(0);
    expect((await tenant.health()).posture).toBe('ABSENT');
  });
});
