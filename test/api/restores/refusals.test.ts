// What Graph refuses shows in the checks, or is handled.
import { PolicyVersion } from '../../../src/modules/policies';
import { DAY } from '../../../src/platform/clock';
import { fromGlobalId } from '../../../src/platform/ids';
import * as sim from '../../../src/simulator';
import { useApp } from '../../support/app';
import { compare, findingsOf, gapsOf, TestBaseline } from '../../support/baseline';
import { allowWrites, stored, TestRestore } from '../../support/restore';
import { judged } from '../../support/standard';
import { holdToItself } from '../../support/verdicts';
import { itemsOf, TestWorkspace, type TestTenant } from '../../support/workspace';
import { zipOf } from '../../support/zip';

const app = useApp();
const ACCESS = 'conditionalAccessPolicies';
const APPS = 'mobileApps';
const CATALOG = 'configurationPolicies';
const ENROLLMENT = 'deviceEnrollmentConfigurations';
const PROFILES = 'deviceConfigurations';
const VERIFIED = { outcome: 'APPLIED', verification: 'VERIFIED', reason: null };

let workspace: TestWorkspace;
let tenant: TestTenant;
let microsoft: sim.SimulatedTenant;
let staff: string;

const typed = (name: string) => ({ '@odata.type': `#microsoft.graph.${name}` });
const only = (key: string) => stored(tenant, key)[0];
const check = (code: string, text = '', severity = 'WARNING') => ({
  code,
  severity,
  message: expect.stringContaining(text),
});

beforeEach(async () => {
  workspace = await TestWorkspace.create(app);
  tenant = await allowWrites(await workspace.addConnectedTenant());
  microsoft = tenant.microsoft;
  microsoft.today = () => app.clock.now();
  staff = microsoft.addGroup('Staff');
});

async function backedUpAndDeleted(...keys: string[]) {
  const backup = await tenant.backUp(keys);
  for (const key of keys) microsoft.objects(key).clear();
  return backup;
}

type Backup = Parameters<typeof TestRestore.reviewed>[1];

async function planned(backup: Backup) {
  return (await (await TestRestore.reviewed(tenant, backup)).read()).items.nodes[0];
}

async function restored(backup: Backup) {
  return (await TestRestore.executed(tenant, backup)).items.nodes[0];
}

async function expectNoDriftFrom(backup: Backup) {
  const baseline = await TestBaseline.create(workspace);
  await baseline.capture({ backupSetId: backup.backupSet!.id });
  await baseline.assign(tenant);
  expect((await compare(tenant)).outcome).toBe('SUCCEEDED');
  expect([await findingsOf(tenant), await gapsOf(tenant)]).toEqual([[], []]);
}

describe('a product key, which Graph masks', () => {
  const productKey = 'AAAAA-BBBBB-CCCCC-DDDDD-EEEEE';
  const profile = { ...typed('editionUpgradeConfiguration'), displayName: 'Upgrade', productKey };

  /** As a version was stored while the mask passed for the key. */
  async function keepMaskAsSecret(backup: Backup) {
    const [{ policyVersion }] = await itemsOf(app.owner, backup);
    const { db, keyring } = app.services;
    const id = fromGlobalId(policyVersion.id)!.id;
    const { evidence } = await db.manager.findOneByOrFail(PolicyVersion, { id });
    await db.manager.update(PolicyVersion, id, {
      contentHash: 'as it was hashed then',
      checksum: null,
      storedPayload: { ...only(PROFILES), productKey: '****' },
      sealedSecrets: keyring.seal(JSON.stringify({ productKey: '#####-#####-#####-#####-EEEEE' })),
      evidence: { ...evidence, integrityWarning: null, unreadableSecrets: [] },
    });
  }

  test('is no drift from a baseline that holds the mask as a secret', async () => {
    microsoft.put(PROFILES, profile);
    const backup = await tenant.backUp([PROFILES]);
    await keepMaskAsSecret(backup);
    await expectNoDriftFrom(backup);
  });

  test.each([
    ['a placeholder', async () => {}],
    ['a secret', keepMaskAsSecret],
  ])('is never written from a backup that holds the mask as %s', async (_how, spoil) => {
    const id = microsoft.put(PROFILES, profile);
    const backup = await tenant.backUp([PROFILES]);
    await spoil(backup);
    microsoft.patch(PROFILES, id, { displayName: 'Renamed' });

    const result = await TestRestore.executed(tenant, backup);

    expect(only(PROFILES)).toMatchObject(profile);
    expect(result.item('Upgrade')).toMatchObject(VERIFIED);
    expect(result.resultAttention.state).toBe('COMPLETED');
    microsoft.objects(PROFILES).clear();
    expect((await planned(backup)).checks).toMatchObject([
      check('restore_secret_masked', 'productKey', 'BLOCKING'),
    ]);
  });
});

describe('a policy made from a template', () => {
  const settingTemplate = (settingInstanceTemplateId: string, settingValueTemplateId: string) => ({
    settingInstanceTemplate: {
      settingInstanceTemplateId,
      choiceSettingValueTemplate: { settingValueTemplateId },
    },
  });
  const template = { displayName: 'Baseline', settingTemplates: [settingTemplate('Ab', 'Cd')] };

  function addPolicy() {
    const settingInstance = {
      ...sim.settingInstance('smb_signing', '1'),
      settingInstanceTemplateReference: { settingInstanceTemplateId: 'ab' },
      choiceSettingValue: {
        value: 'on',
        settingValueTemplateReference: { settingValueTemplateId: 'cd' },
      },
    };
    const rest = {
      templateReference: { templateId: 'baseline_1' },
      settings: [{ settingInstance }],
    };
    return microsoft.put(CATALOG, sim.settingsCatalogPolicy('Baseline', {}, rest));
  }

  test("is created and updated with the ids in the template's own case", async () => {
    microsoft.templates.set('baseline_1', template);
    addPolicy();
    const backup = await backedUpAndDeleted(CATALOG);

    expect(await restored(backup)).toMatchObject({ ...VERIFIED, action: 'CREATE', checks: [] });
    microsoft.patch(CATALOG, String(only(CATALOG).id), { settings: [] });
    expect(await restored(backup)).toMatchObject({ ...VERIFIED, action: 'UPDATE', checks: [] });
  });

  test.each([
    ['is missing', null, check('restore_not_offered', 'baseline_1', 'BLOCKING')],
    [
      'lacks a setting',
      { settingTemplates: [settingTemplate('Xy', 'Z')] },
      check('restore_not_offered', 'smb_signing', 'BLOCKING'),
    ],
    [
      'is not active',
      { ...template, lifecycleState: 'superseded' },
      check('restore_may_be_refused', 'superseded'),
    ],
  ])('that %s is named by the checks', async (_how, offered, expected) => {
    microsoft.templates.set('baseline_1', offered);
    addPolicy();
    expect((await planned(await backedUpAndDeleted(CATALOG))).checks).toMatchObject([expected]);
  });

  test.each([403, 404])('is still tried when templates answer %d', async (status) => {
    addPolicy();
    microsoft.faults.add({ match: /configurationPolicyTemplates/, status });
    expect(await restored(await backedUpAndDeleted(CATALOG))).toMatchObject({
      ...VERIFIED,
      checks: [check('restore_may_be_refused', 'could not be read')],
    });
  });

  test('asks for no template while nothing is to be written', async () => {
    microsoft.templates.set('baseline_1', null);
    addPolicy();
    expect(await planned(await tenant.backUp([CATALOG]))).toMatchObject({
      action: 'UNCHANGED',
      checks: [],
    });
  });
});

test('a legacy policy is held against its template, and against a successor', async () => {
  const setting = {
    ...typed('deviceManagementBooleanSettingInstance'),
    definitionId: 'encrypt',
    valueJson: 'true',
  };
  microsoft.put('intents', { displayName: 'BitLocker', templateId: 'disk', settings: [setting] });
  const backup = await backedUpAndDeleted('intents');
  microsoft.templates.set('disk', { displayName: 'Disk encryption', isDeprecated: true });
  microsoft.put(CATALOG, sim.settingsCatalogPolicy('BitLocker', { encrypt: 1 }));

  expect((await planned(backup)).checks).toMatchObject([
    check('restore_not_offered', '"Disk encryption" is deprecated', 'BLOCKING'),
    check('restore_may_be_migrated'),
  ]);
});

test("the checks name an administrative template's field that the tenant lacks", async () => {
  const { id } = sim.BUILT_IN_DEFINITIONS.screenSaverTimeout;
  const definition = `https://graph.microsoft.com/beta/deviceManagement/groupPolicyDefinitions('${id}')`;
  const field = {
    ...typed('groupPolicyPresentationValueDecimal'),
    value: 600,
    'presentation@odata.bind': `${definition}/presentations('retired-field')`,
  };
  const values = [
    { enabled: true, 'definition@odata.bind': definition, presentationValues: [field] },
  ];
  const backup = await tenant.import(
    await zipOf({ 'Administrative Templates/Saver.json': values }),
  );

  expect((await planned(backup)).checks).toMatchObject([
    check('restore_not_offered', 'no field with the id retired-field.', 'BLOCKING'),
  ]);
});

describe('a Conditional Access policy', () => {
  test('with continuous access evaluation is created switched off', async () => {
    const sessionControls = {
      continuousAccessEvaluation: { mode: 'strictLocation' },
      disableResilienceDefaults: false,
    };
    microsoft.put(ACCESS, sim.conditionalAccessPolicy('Strict', {}, { sessionControls }));

    expect(await restored(await backedUpAndDeleted(ACCESS))).toMatchObject({
      ...VERIFIED,
      checks: [check('restore_policy_not_enforced')],
    });
    expect(only(ACCESS).state).toBe('disabled');
  });

  async function backedUpWithLocationAndStrength() {
    const office = microsoft.put('namedLocations', {
      ...typed('countryNamedLocation'),
      displayName: 'Office',
      countriesAndRegions: ['NO'],
    });
    const id = microsoft.put('authenticationStrengthPolicies', {
      displayName: 'Keys',
      policyType: 'custom',
      allowedCombinations: ['fido2'],
    });
    const locations = { includeLocations: ['All'], excludeLocations: [office] };
    const grantControls = { operator: 'OR', authenticationStrength: { id } };
    microsoft.put(ACCESS, sim.conditionalAccessPolicy('Away', { locations }, { grantControls }));
    return backedUpAndDeleted(ACCESS, 'namedLocations', 'authenticationStrengthPolicies');
  }

  test('is tried again until its new location and strength are known, and so is their removal', async () => {
    const backup = await backedUpWithLocationAndStrength();
    microsoft.replicationLag = 3;

    const { item, restore } = await TestRestore.executed(tenant, backup);

    expect(item('Away')).toMatchObject(VERIFIED);
    expect(stored(tenant, ACCESS)).toHaveLength(1);

    const innerError = { message: "1178: 'Office' cannot be deleted because it is referenced." };
    const answer = { status: 400, body: { error: { message: 'Malformed.', innerError } } };
    microsoft.faults.add({ method: 'DELETE', match: /namedLocations/, times: 2, answer });
    expect((await (await restore.undo()).execute()).item('Office')).toMatchObject(VERIFIED);
  });

  test('is not tried for ever', async () => {
    const backup = await backedUpWithLocationAndStrength();
    microsoft.replicationLag = Infinity;
    expect((await TestRestore.executed(tenant, backup)).item('Away')).toMatchObject({
      outcome: 'FAILED',
      message: expect.stringContaining('1040'),
    });
  });
});

describe('an app', () => {
  const addApp = (subtype: string, rest: sim.GraphObject = {}) =>
    microsoft.put(APPS, {
      ...typed(subtype),
      displayName: subtype,
      publisher: 'Microsoft',
      publishingState: 'published',
      assignments: [{ ...sim.assignedTo(staff), intent: 'required' }],
      ...rest,
    });

  test('is updated without what cannot be patched', async () => {
    const ids = [
      addApp('officeSuiteApp', {
        owner: 'Microsoft',
        officePlatformArchitecture: 'x64',
        officeConfigurationXml: null,
      }),
      addApp('windowsMicrosoftEdgeApp', { channel: 'stable' }),
      addApp('iosStoreApp', { appStoreUrl: 'https://store.example/1' }),
      addApp('androidManagedStoreApp', { appIdentifier: 'a.b', isSystemApp: false }),
      addApp('windowsUniversalAppX', { isBundle: true }),
    ];
    const backup = await tenant.backUp([APPS]);
    for (const id of ids) microsoft.patch(APPS, id, { displayName: id });

    const { items } = await TestRestore.executed(tenant, backup);

    expect(items.nodes).toMatchObject(ids.map(() => ({ ...VERIFIED, checks: [] })));
  });

  test('that differs in such a property says so, and the rest is put back', async () => {
    const id = addApp('windowsMicrosoftEdgeApp', { channel: 'stable' });
    const backup = await tenant.backUp([APPS]);
    microsoft.patch(APPS, id, { channel: 'beta', displayName: 'Renamed' });
    const checks = [check('restore_manual_step', 'channel')];

    const result = await TestRestore.executed(tenant, backup);

    expect(result.items.nodes).toMatchObject([{ ...VERIFIED, checks }]);
    expect(result.resultAttention.state).toBe('COMPLETED_WITH_FOLLOW_UP');
    expect(await planned(backup)).toMatchObject({
      action: 'MANUAL',
      checks,
      changes: [{ path: 'channel' }],
    });
  });

  test("from Android's store is created from its URL alone", async () => {
    addApp('androidStoreApp', { appStoreUrl: 'https://store.example/?id=a.b', packageId: 'a.b' });
    expect(await restored(await backedUpAndDeleted(APPS))).toMatchObject(VERIFIED);
  });

  test.each([
    [50_000, { ...VERIFIED, assignmentOutcome: 'APPLIED' }, 1],
    [
      Infinity,
      { assignmentOutcome: 'WITHHELD', reason: { internalCode: 'restore_not_published' } },
      0,
    ],
  ])('that takes %d ms to be published is not assigned sooner', async (delay, expected, calls) => {
    addApp('winGetApp', { packageIdentifier: 'A' });
    microsoft.publishingMs = delay;

    expect(await restored(await backedUpAndDeleted(APPS))).toMatchObject(expected);
    expect(microsoft.writes.filter(({ path }) => path.endsWith('assign'))).toHaveLength(calls);
  });

  test('whose upload never finished is left unassigned, and the checks say so', async () => {
    const id = addApp('win32LobApp');
    const backup = await tenant.backUp([APPS]);
    microsoft.patch(APPS, id, { publishingState: 'notPublished', assignments: [] });
    expect(await planned(backup)).toMatchObject({
      action: 'MANUAL',
      checks: [check('restore_assignments_left_out', 'published')],
    });
  });
});

test("a policy set's items are sent without what describes their members", async () => {
  const payloadId = microsoft.put('iosManagedAppProtections', sim.iosAppProtection('Mail'));
  const member = {
    payloadId,
    displayName: 'Mail',
    itemType: '#microsoft.graph.iosManagedAppProtection',
  };
  microsoft.put('policySets', {
    displayName: 'Starters',
    items: [{ ...typed('managedAppProtectionPolicySetItem'), ...member }],
  });
  expect(await restored(await backedUpAndDeleted('policySets'))).toMatchObject(VERIFIED);
});

describe('an enrollment configuration', () => {
  const statusPage = (priority: number, assignments = [sim.assignedTo(staff)]) => ({
    ...typed('windows10EnrollmentCompletionPageConfiguration'),
    displayName: `Page ${priority}`,
    showInstallationProgress: true,
    priority,
    assignments,
  });

  test('whose priority is refused is assigned all the same, and reads back differently', async () => {
    const first = microsoft.put(ENROLLMENT, statusPage(1));
    microsoft.put(ENROLLMENT, statusPage(2));
    const backup = await tenant.backUp([ENROLLMENT]);
    microsoft.objects(ENROLLMENT).delete(first);

    expect((await TestRestore.executed(tenant, backup)).item('Page 1')).toMatchObject({
      outcome: 'APPLIED',
      assignmentOutcome: 'APPLIED',
      verification: 'DIFFERS',
      remainingChanges: [{ path: 'priority', before: 3, after: 1 }],
    });
  });

  test('is not written so soon after another that they share a priority', async () => {
    for (const priority of [1, 2, 3]) microsoft.put(ENROLLMENT, statusPage(priority));
    microsoft.rankingMs = 3000;
    await TestRestore.executed(tenant, await backedUpAndDeleted(ENROLLMENT));
    expect(stored(tenant, ENROLLMENT).map(({ priority }) => priority)).toEqual([1, 2, 3]);
  });

  test.each([ENROLLMENT, 'termsAndConditions'])(
    'or other %s with an exclusion are not assigned',
    async (key) => {
      const assignments = [sim.assignedTo(staff), sim.excluding(microsoft.addGroup('Kiosks'))];
      const terms = { displayName: 'Terms', bodyText: 'Be careful.', assignments };
      microsoft.put(key, key === ENROLLMENT ? statusPage(1, assignments) : terms);
      const backup = await tenant.backUp([key]);
      expect(await planned(backup)).toMatchObject({ action: 'UNCHANGED', checks: [] });
      microsoft.objects(key).clear();

      const result = await TestRestore.executed(tenant, backup);

      expect(only(key).assignments).toBeUndefined();
      expect(result.items.nodes).toMatchObject([
        { outcome: 'APPLIED', checks: [check('restore_assignments_left_out', 'excludes')] },
      ]);
      expect(result.resultAttention.state).toBe('COMPLETED_WITH_FOLLOW_UP');
    },
  );

  test('that is kept from apps warns first, and then asks for no permission', async () => {
    const id = microsoft.put(ENROLLMENT, {
      ...typed('deviceEnrollmentWindowsHelloForBusinessConfiguration'),
      displayName: 'Hello',
      priority: 0,
      pinMinimumLength: 6,
    });
    const backup = await tenant.backUp([ENROLLMENT]);
    microsoft.patch(ENROLLMENT, id, { pinMinimumLength: 4 });

    expect(await restored(backup)).toMatchObject({
      checks: [check('restore_may_be_refused', 'administrator')],
      outcome: 'FAILED',
      reason: { internalCode: 'provider_write_restricted' },
    });
  });
});

describe("a device preparation policy's device group", () => {
  const READ = /retrieveEnrollmentTimeDeviceMembershipTarget/;
  let id: string;
  let devices: string;

  beforeEach(() => {
    devices = microsoft.addGroup('New devices');
    const rest = {
      templateReference: { templateId: 'prepare_1', templateFamily: 'enrollmentConfiguration' },
      assignments: [sim.assignedTo(staff)],
      deviceGroupId: devices,
    };
    const values = { enrollment_autopilot_dpp_timeout: 60 };
    id = microsoft.put(CATALOG, sim.settingsCatalogPolicy('Preparation', values, rest));
  });

  test("becomes another tenant's group of that name", async () => {
    const backup = await tenant.backUp([CATALOG]);
    tenant = await allowWrites(await workspace.addConnectedTenant('Other'));
    tenant.microsoft.addGroup('Staff');
    const theirs = tenant.microsoft.addGroup('New devices');

    expect(await restored(backup)).toMatchObject(VERIFIED);
    expect(only(CATALOG).deviceGroupId).toBe(theirs);
  });

  test('is put back when it alone has changed, and an undo changes it again', async () => {
    const backup = await tenant.backUp([CATALOG]);
    microsoft.patch(CATALOG, id, { deviceGroupId: staff });

    const { items, restore } = await TestRestore.executed(tenant, backup);

    expect(items.nodes).toMatchObject([
      { ...VERIFIED, changes: [{ before: staff, after: devices }] },
    ]);
    expect(only(CATALOG).deviceGroupId).toBe(devices);
    await (await restore.undo()).execute();
    expect(only(CATALOG).deviceGroupId).toBe(staff);
  });

  test('that Graph refuses is not called verified', async () => {
    microsoft.refusesDeviceGroups = true;
    expect(await restored(await backedUpAndDeleted(CATALOG))).toMatchObject({
      checks: [check('restore_may_be_refused', 'device group')],
      assignmentOutcome: 'APPLIED',
      verification: 'DIFFERS',
    });
  });

  test('is drift when it changes', async () => {
    await holdToItself(workspace, tenant);
    microsoft.patch(CATALOG, id, { deviceGroupId: staff });
    expect((await judged(tenant)).drift).toEqual(['Preparation: enrollmentTimeDeviceGroup']);
  });

  test('that was not read spoils no backup, is no drift later, and is named on a restore', async () => {
    microsoft.faults.add({ match: READ, status: 403 });
    const backup = await tenant.backUp([CATALOG]);
    microsoft.faults.clear();
    expect(backup.outcome).toBe('SUCCEEDED');
    expect(await itemsOf(app.owner, backup)).toMatchObject([
      { quality: { hasDegradations: false } },
    ]);

    await expectNoDriftFrom(backup);
    expect(await planned(backup)).toMatchObject({ action: 'UNCHANGED', checks: [] });

    microsoft.objects(CATALOG).clear();
    expect((await planned(backup)).checks).toMatchObject([
      check('restore_manual_step', 'device group'),
    ]);
  });
});

describe('a feature update profile', () => {
  const UPDATES = 'windowsFeatureUpdateProfiles';
  const inDays = (count: number) => new Date(app.clock.now().getTime() + count * DAY).toISOString();
  const rollout = (start: number) => ({
    offerStartDateTimeInUTC: inDays(start),
    offerEndDateTimeInUTC: inDays(start + 14),
    offerIntervalInDays: 7,
  });
  const addProfile = (start: number, rest = {}) =>
    microsoft.put(UPDATES, {
      displayName: 'Upgrade',
      featureUpdateVersion: '24H2',
      rolloutSettings: rollout(start),
      ...rest,
    });
  const adapted = (text: string) => [check('restore_value_adapted', text)];

  test('whose dates have passed is moved once, however late the restore runs', async () => {
    addProfile(-100);
    const backup = await backedUpAndDeleted(UPDATES);
    const restore = await TestRestore.reviewed(tenant, backup);
    app.clock.advance(5 * DAY);

    const result = await restore.execute();

    expect(result.items.nodes).toMatchObject([{ ...VERIFIED, checks: adapted('is moved') }]);
    expect(result.resultAttention.state).toBe('COMPLETED');
    app.clock.advance(DAY);
    expect(await planned(backup)).toMatchObject({
      action: 'UNCHANGED',
      checks: adapted('keeps its own'),
    });
  });

  test('whose dates pass after the preview is moved, and ends with follow-up', async () => {
    addProfile(4);
    const restore = await TestRestore.reviewed(tenant, await backedUpAndDeleted(UPDATES));
    app.clock.advance(5 * DAY);

    expect(await restore.execute()).toMatchObject({
      items: {
        nodes: [{ verification: 'VERIFIED', reason: { internalCode: 'restore_value_adapted' } }],
      },
      resultAttention: { state: 'COMPLETED_WITH_FOLLOW_UP' },
    });
  });

  test('is updated without its own dates that have passed', async () => {
    const id = addProfile(-100);
    const backup = await tenant.backUp([UPDATES]);
    microsoft.patch(UPDATES, id, { featureUpdateVersion: '23H2' });
    expect(await restored(backup)).toMatchObject({ ...VERIFIED, checks: [] });
  });

  test('can be undone to dates that have passed', async () => {
    const id = addProfile(30);
    const backup = await tenant.backUp([UPDATES]);
    microsoft.patch(UPDATES, id, { rolloutSettings: rollout(-100) });
    const { restore } = await TestRestore.executed(tenant, backup);

    const { items } = await (await restore.undo()).execute();

    expect(items.nodes).toMatchObject([{ ...VERIFIED, checks: adapted('is moved') }]);
  });

  test('is created without the fallback to Windows 10, and then left alone', async () => {
    addProfile(30, { installLatestWindows10OnWindows11IneligibleDevice: true });
    const backup = await backedUpAndDeleted(UPDATES);
    expect(await restored(backup)).toMatchObject({ ...VERIFIED, checks: adapted('Windows 10') });
    expect((await planned(backup)).action).toBe('UNCHANGED');
  });

  test("that the tenant's cloud does not have is skipped by a backup", async () => {
    microsoft.notInCloud.add(UPDATES);
    expect(await tenant.backUp([UPDATES, CATALOG])).toMatchObject({
      outcome: 'SUCCEEDED',
      backupSet: { unreadPolicyTypes: [{ isSkipped: true }] },
    });
    expect((await tenant.backUp([UPDATES])).reason!.internalCode).toBe('provider_not_in_cloud');
  });
});

describe('a certificate link', () => {
  const vpn = {
    ...typed('windows10VpnConfiguration'),
    displayName: 'VPN',
    connectionName: 'Office',
  };
  const backedUp = async () =>
    (await itemsOf(app.owner, await tenant.backUp([PROFILES]))).find(
      ({ displayName }) => displayName === 'VPN',
    );

  test.each([400, 500])('that is unset and answers %d spoils no backup', async (status) => {
    microsoft.put(PROFILES, vpn);
    microsoft.unsetLinkStatus = status;
    expect(await backedUp()).toMatchObject({
      payload: { identityCertificate: null },
      quality: { hasDegradations: false },
    });
  });

  test('that is set is not taken for unset because of an error', async () => {
    const identityCertificate = {
      id: microsoft.put(PROFILES, sim.customProfile('Other', { a: 1 })),
    };
    microsoft.put(PROFILES, { ...vpn, identityCertificate });
    microsoft.faults.add({ match: /Configuration\/identityCertificate$/, status: 500 });
    expect(await backedUp()).toMatchObject({ payload: { identityCertificate } });

    microsoft.faults.add({ match: /identityCertificate/, status: 500 });
    expect(await backedUp()).toMatchObject({ quality: { hasDegradations: true } });
  });
});

test('policies that read back differently wait side by side, before and after assigning', async () => {
  const names = ['A', 'B', 'C', 'D'];
  const policy = (name: string, timeout: number, rest: sim.GraphObject) =>
    sim.settingsCatalogPolicy(name, { timeout }, rest);
  const ids = names.map((name) =>
    microsoft.put(CATALOG, policy(name, 5, { assignments: [sim.assignedTo(staff)] })),
  );
  const backup = await tenant.backUp([CATALOG]);
  ids.forEach((id, index) => microsoft.put(CATALOG, policy(names[index], 60, { id })));
  microsoft.faults.add({
    method: 'PUT',
    match: /./,
    when: ({ path }) => !path.endsWith(ids[3]),
    answer: { status: 204 },
  });
  const restore = await TestRestore.reviewed(tenant, backup);
  const start = app.timer.now();

  const { items } = await restore.execute();

  expect(app.timer.now() - start).toBe(2 * 30_000);
  expect(
    items.nodes.map((it) => `${it.displayName} ${it.assignmentOutcome} ${it.verification}`),
  ).toEqual(['A APPLIED DIFFERS', 'B APPLIED DIFFERS', 'C APPLIED DIFFERS', 'D APPLIED VERIFIED']);
  const assigned = microsoft.writes.filter(({ path }) => path.endsWith('assign'));
  expect(assigned.map(({ path }) => names[ids.findIndex((id) => path.includes(id))])).toEqual([
    'D',
    'A',
    'B',
    'C',
  ]);
});
