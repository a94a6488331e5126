import * as sim from '../../../src/simulator';
import { useApp } from '../../support/app';
import { dumpRows } from '../../support/database';
import { allowWrites, stored, TestRestore } from '../../support/restore';
import { TestWorkspace, type TestTenant } from '../../support/workspace';

const app = useApp();
const CATALOG = 'configurationPolicies';
const ACCESS = 'conditionalAccessPolicies';
const PROFILES = 'deviceConfigurations';
const FILTERS = 'assignmentFilters';
let workspace: TestWorkspace;
let tenant: TestTenant;
let microsoft: sim.SimulatedTenant;

beforeEach(async () => {
  workspace = await TestWorkspace.create(app);
  tenant = await addTenant('Contoso');
  microsoft = tenant.microsoft;
});

const addTenant = async (name: string) => allowWrites(await workspace.addConnectedTenant(name));
const policy = (name: string, timeout = 5, rest = {}) =>
  sim.settingsCatalogPolicy(name, { timeout }, rest);
const base64 = (text: string) => Buffer.from(text).toString('base64');
const targetsOf = (object: sim.GraphObject) =>
  (object.assignments as { target: object }[]).map(({ target }) => target);

async function findingsOf(restore: TestRestore) {
  return (await restore.read()).checkResults.map(({ code, severity }) => `${severity} ${code}`);
}

/** Backs the types up, and then deletes their objects. */
async function lose(...types: string[]) {
  const backup = await tenant.backUp(types);
  for (const type of types) microsoft.objects(type).clear();
  return backup;
}

test('the preview gives each item its action and its changes', async () => {
  const staff = microsoft.addGroup('Staff');
  const changed = microsoft.put(
    CATALOG,
    policy('Changed', 5, { assignments: [sim.assignedTo(staff)] }),
  );
  const deleted = microsoft.put(CATALOG, policy('Deleted'));
  microsoft.put(CATALOG, policy('Same'));
  const backup = await tenant.backUp([CATALOG]);
  microsoft.put(CATALOG, policy('Changed', 60, { id: changed }));
  microsoft.objects(CATALOG).delete(deleted);

  const { item, previewSummary } = await (await TestRestore.reviewed(tenant, backup)).read();

  expect(previewSummary).toMatchObject({ createCount: 1, updateCount: 1, unchangedCount: 1 });
  expect(item('Changed').changes).toMatchObject([
    { path: `assignments/group/${staff}`, kind: 'ADDED', after: { groupName: 'Staff' } },
    { path: 'settings/timeout', kind: 'CHANGED', before: 60, after: 5 },
  ]);
  expect(item('Deleted').changes).toContainEqual(
    expect.objectContaining({ path: 'settings/timeout', after: 5 }),
  );
  expect(microsoft.writes).toEqual([]);
});

describe('names', () => {
  test('two policies of one name both come back, and a rerun adds no copy', async () => {
    microsoft.put(CATALOG, policy('Twin', 1));
    microsoft.put(CATALOG, policy('Twin', 2));
    const backup = await lose(CATALOG);

    await TestRestore.executed(tenant, backup);
    const rerun = await TestRestore.executed(tenant, backup);

    expect(stored(tenant, CATALOG)).toHaveLength(2);
    expect(rerun.tally!.unchangedCount).toBe(2);
  });

  test('a name that several live policies share blocks', async () => {
    microsoft.put(CATALOG, policy('Twin'));
    const backup = await lose(CATALOG);
    microsoft.put(CATALOG, policy('Twin', 1));
    microsoft.put(CATALOG, policy('Twin', 2));

    expect(await findingsOf(await TestRestore.reviewed(tenant, backup))).toEqual([
      'BLOCKING restore_name_ambiguous',
    ]);
  });

  test('a deleted policy does not overwrite its surviving namesake', async () => {
    const lost = microsoft.put(CATALOG, policy('Twin', 1));
    const survivor = microsoft.put(CATALOG, policy('Other', 2));
    const backup = await tenant.backUp([CATALOG]);
    microsoft.objects(CATALOG).delete(lost);
    microsoft.patch(CATALOG, survivor, { name: 'Twin' });

    const { item } = await (await TestRestore.reviewed(tenant, backup, { only: ['Twin'] })).read();

    expect(item('Twin').action).toBe('CREATE');
  });
});

describe('references', () => {
  test('a recreated group and filter are found again in the same tenant', async () => {
    const filterId = microsoft.put('assignmentFilters', sim.assignmentFilter('Corporate'));
    const staff = microsoft.addGroup('Staff');
    microsoft.put(
      CATALOG,
      policy('Lock', 5, { assignments: [sim.assignedTo(staff, { filterId })] }),
    );
    const backup = await lose(CATALOG, 'assignmentFilters');
    microsoft.groups.delete(staff);
    const groupId = microsoft.addGroup('Staff');

    expect(
      await findingsOf(await TestRestore.reviewed(tenant, backup, { only: ['Lock'] })),
    ).toEqual(['BLOCKING restore_filter_unresolved', 'WARNING restore_reference_replaced']);
    await TestRestore.executed(tenant, backup);

    const [{ id }] = stored(tenant, 'assignmentFilters');
    expect(targetsOf(stored(tenant, CATALOG)[0])).toMatchObject([
      { groupId, deviceAndAppManagementAssignmentFilterId: id },
    ]);
  });

  test("scope tags go by name, on update too, and never by another tenant's number", async () => {
    const tag = microsoft.put('roleScopeTags', { displayName: 'Europe' });
    microsoft.put(CATALOG, policy('Lock', 5, { roleScopeTagIds: [tag] }));
    const backup = await tenant.backUp([CATALOG]);
    const other = await addTenant('Other');
    expect(other.microsoft.put('roleScopeTags', { displayName: 'Asia' })).toBe(tag);
    other.microsoft.put(CATALOG, policy('Lock', 5, { roleScopeTagIds: [tag] }));

    expect(await findingsOf(await TestRestore.reviewed(other, backup))).toEqual([
      'WARNING restore_scope_tag_unresolved',
    ]);
    const europe = other.microsoft.put('roleScopeTags', { displayName: 'Europe' });
    await TestRestore.executed(other, backup);

    expect(stored(other, CATALOG)).toMatchObject([{ roleScopeTagIds: [europe] }]);
  });

  test('a lost exclusion blocks until it is mapped, and cannot be skipped', async () => {
    const [staff, kiosks] = [microsoft.addGroup('Staff'), microsoft.addGroup('Kiosks')];
    const assignments = [sim.assignedTo(staff), sim.excluding(kiosks)];
    microsoft.put(CATALOG, policy('Lock', 5, { assignments }));
    const other = await addTenant('Other');
    const restore = await TestRestore.reviewed(other, await tenant.backUp([CATALOG]));
    const map = async (targetGroupId: string) => {
      await restore.update({ groupMapping: [{ sourceGroupId: kiosks, targetGroupId }] });
      return findingsOf(await restore.review());
    };
    const blocked = ['BLOCKING restore_exclusion_unresolved', 'WARNING restore_group_unresolved'];

    expect(await findingsOf(restore)).toEqual(blocked);
    expect(await map('SKIP')).toEqual(blocked);
    expect(await map(staff)).toEqual(blocked);
    const groupId = other.microsoft.addGroup('Shared devices');
    expect(await map(groupId)).toEqual(['WARNING restore_group_unresolved']);

    expect(await restore.execute()).toMatchObject({
      executionSafetySnapshot: { safetyState: 'READY_WITH_CAUTION' },
      resultAttention: {
        state: 'COMPLETED_WITH_FOLLOW_UP',
        primaryCauseFamily: 'MISSING_DEPENDENCY_OR_MAPPING',
      },
      tenant: { recoveryEvidence: { state: 'WEAKENED', reason: 'completed_with_follow_up' } },
    });
    expect(targetsOf(stored(other, CATALOG)[0])).toMatchObject([{ groupId }]);
  });

  test('a lost group does not strip a policy of the assignments that it has', async () => {
    const assignedIn = ({ microsoft }: TestTenant, group: string) =>
      microsoft.put(
        CATALOG,
        policy('Lock', 5, { assignments: [sim.assignedTo(microsoft.addGroup(group))] }),
      );
    const other = await addTenant('Other');
    assignedIn(tenant, 'Staff');
    assignedIn(other, 'Employees');

    const restore = await TestRestore.reviewed(other, await tenant.backUp([CATALOG]));

    expect(await findingsOf(restore)).toContain('BLOCKING restore_group_unresolved');
    await restore.update({ includeAssignments: false });
    expect((await (await restore.review()).read()).item('Lock').action).toBe('UNCHANGED');
  });

  test('taking away an exclusion or a filter warns, and leaves nothing to follow up', async () => {
    const staff = microsoft.addGroup('Staff');
    const id = microsoft.put(CATALOG, policy('Lock', 5, { assignments: [sim.assignedTo(staff)] }));
    const backup = await tenant.backUp([CATALOG]);
    const filterId = microsoft.put(FILTERS, sim.assignmentFilter('Corporate'));
    const kiosks = sim.excluding(microsoft.addGroup('Kiosks'));
    microsoft.patch(CATALOG, id, { assignments: [sim.assignedTo(staff, { filterId }), kiosks] });

    const result = await TestRestore.executed(tenant, backup);

    expect(result.item('Lock').checks).toMatchObject([
      { code: 'restore_exclusion_removed', message: expect.stringContaining('"Kiosks"') },
      { code: 'restore_reach_changed', message: expect.stringContaining('"Staff"') },
    ]);
    expect(result).toMatchObject({
      executionSafetySnapshot: { safetyState: 'READY_WITH_CAUTION' },
      resultAttention: { state: 'COMPLETED' },
    });
  });

  test('a filter of the same name is held against the rule of the original', async () => {
    const filterId = microsoft.put(FILTERS, sim.assignmentFilter('Corporate'));
    const assignments = [sim.assignedTo(microsoft.addGroup('Staff'), { filterId })];
    microsoft.put(CATALOG, policy('Lock', 5, { assignments }));
    const backup = await tenant.backUp([CATALOG, FILTERS]);
    const other = await addTenant('Other');
    other.microsoft.addGroup('Staff');
    const namesake = other.microsoft.put(FILTERS, sim.assignmentFilter('Corporate'));
    const restore = await TestRestore.reviewed(other, backup, { only: ['Lock'] });
    expect(await findingsOf(restore)).toEqual([]);
    const withoutFilters = await TestRestore.reviewed(other, await tenant.backUp([CATALOG]));
    expect(await findingsOf(withoutFilters)).toEqual(['WARNING restore_selector_differs']);

    other.microsoft.patch(FILTERS, namesake, { rule: '(device.model -ne "A")' });

    expect((await restore.execute()).item('Lock').outcome).toBe('REFUSED');
    const again = await TestRestore.reviewed(other, backup, { only: ['Lock'] });
    expect(await findingsOf(again)).toEqual(['WARNING restore_selector_differs']);
    await again.update({ backupItemIds: null });
    expect(await findingsOf(await again.review())).toContain('WARNING restore_reach_changed');
  });

  test("a scope tag's group is found by its name in another tenant", async () => {
    const target = {
      '@odata.type': '#microsoft.graph.scopeTagGroupAssignmentTarget',
      entraObjectId: microsoft.addGroup('Staff'),
    };
    microsoft.put('roleScopeTags', { displayName: 'Europe', assignments: [{ target }] });
    const other = await addTenant('Other');
    const entraObjectId = other.microsoft.addGroup('Staff');

    const backup = await tenant.backUp(['roleScopeTags']);
    const { item } = await TestRestore.executed(await allowWrites(other), backup);

    expect(item('Europe')).toMatchObject({ outcome: 'APPLIED', verification: 'VERIFIED' });
    expect(item('Europe').changes).toContainEqual(
      expect.objectContaining({
        path: `assignments/scopeTagGroup/${entraObjectId}`,
        after: expect.objectContaining({ groupName: 'Staff' }),
      }),
    );
  });

  test('a group name that several groups share blocks', async () => {
    microsoft.put(
      CATALOG,
      policy('Lock', 5, { assignments: [sim.assignedTo(microsoft.addGroup('Staff'))] }),
    );
    const other = await addTenant('Other');
    other.microsoft.addGroup('Staff');
    other.microsoft.addGroup('Staff');

    const restore = await TestRestore.reviewed(other, await tenant.backUp([CATALOG]));

    expect(await findingsOf(restore)).toEqual(['BLOCKING restore_reference_ambiguous']);
  });

  test('assignments that the backup does not hold are left alone', async () => {
    const assignments = [sim.assignedTo(microsoft.addGroup('Staff'))];
    const id = microsoft.put(CATALOG, policy('Lock', 5, { assignments }));
    microsoft.faults.add({ match: /assignments/, status: 400 });
    const backup = await tenant.backUp([CATALOG]);
    microsoft.faults.clear();
    microsoft.put(CATALOG, policy('Lock', 60, { id, assignments }));

    const { item, resultAttention } = await TestRestore.executed(tenant, backup);

    expect(item('Lock')).toMatchObject({ outcome: 'APPLIED', assignmentOutcome: 'UNTOUCHED' });
    expect(resultAttention.state).toBe('COMPLETED_WITH_FOLLOW_UP');
    expect(stored(tenant, CATALOG)[0].assignments).toEqual(assignments);
  });

  test("an export's placeholder for the directory id becomes the target's id", async () => {
    const settings = [sim.valueSetting('onedrive_tenant', 'String', '%OrganizationId%')];
    const exported = {
      '@odata.type': '#microsoft.graph.deviceManagementConfigurationPolicy',
      ...policy('OneDrive', 5, { settings }),
    };

    await TestRestore.executed(tenant, await tenant.import(JSON.stringify(exported)));

    expect(JSON.stringify(stored(tenant, CATALOG)[0].settings)).toContain(microsoft.directoryId);
  });

  test('an imported ADMX definition is resolved before anything is written', async () => {
    const TEMPLATES = 'groupPolicyConfigurations';
    const presentations = [
      { '@odata.type': '#microsoft.graph.groupPolicyPresentationTextBox', label: 'URL' },
    ];
    const definition = {
      displayName: 'Home page',
      categoryPath: '\\Browser',
      classType: 'machine',
      presentations,
    };
    const definitionValues = [
      sim.definitionValue(microsoft.addDefinition(definition), 'https://intranet.example'),
    ];
    microsoft.put(TEMPLATES, { displayName: 'Browser', definitionValues });
    const other = await addTenant('Other');
    const restore = await TestRestore.reviewed(other, await tenant.backUp([TEMPLATES]));

    expect(await findingsOf(restore)).toEqual(['BLOCKING restore_reference_unresolved']);
    const { id } = other.microsoft.addDefinition(definition);
    const { item } = await (await restore.review()).execute();

    expect(item('Browser')).toMatchObject({ verification: 'VERIFIED', remainingChanges: [] });
    expect(JSON.stringify(stored(other, TEMPLATES))).toContain(id);
  });
});

describe('content', () => {
  test('each script gets its own content back, and the others are not written', async () => {
    const SCRIPTS = 'deviceManagementScripts';
    const script = (name: string) => ({
      displayName: name,
      fileName: 'run.ps1',
      scriptContent: base64(name),
    });
    const [first] = ['First', 'Second'].map((name) => microsoft.put(SCRIPTS, script(name)));
    const backup = await tenant.backUp([SCRIPTS]);
    microsoft.patch(SCRIPTS, first, { scriptContent: base64('Second') });

    await TestRestore.executed(tenant, backup);

    expect(stored(tenant, SCRIPTS)).toMatchObject([script('First'), script('Second')]);
    expect(microsoft.writes.map(({ path }) => path)).toEqual([expect.stringContaining(first)]);
  });

  test('a remediation comes back with its scripts, and is blocked without them', async () => {
    const REMEDIATIONS = 'deviceHealthScripts';
    const remediation = { displayName: 'Spooler', detectionScriptContent: base64('exit 1') };
    const id = microsoft.put(REMEDIATIONS, remediation);
    microsoft.faults.add({ match: new RegExp(id), status: 400 });
    const withoutScripts = await tenant.backUp([REMEDIATIONS]);
    microsoft.faults.clear();
    const whole = await lose(REMEDIATIONS);

    expect(await findingsOf(await TestRestore.reviewed(tenant, withoutScripts))).toEqual([
      'BLOCKING restore_content_missing',
    ]);
    await TestRestore.executed(tenant, whole);
    expect(stored(tenant, REMEDIATIONS)).toMatchObject([remediation]);
  });

  test('an encrypted value is written in plain without its reference, and is stored nowhere', async () => {
    microsoft.put(PROFILES, sim.customProfile('Wi-Fi', { './Vendor/Key': 'correct-horse' }));

    const result = await TestRestore.executed(tenant, await lose(PROFILES));

    const sent = JSON.stringify(microsoft.writes.map(({ body }) => body));
    expect(sent).toContain('correct-horse');
    expect(sent).not.toContain('secretReferenceValueId');
    expect(result.item('Wi-Fi').verification).toBe('VERIFIED');
    expect(JSON.stringify([await dumpRows(app.services.db), app.logLines])).not.toContain(
      'correct-horse',
    );
  });

  test('a placeholder is never written for a secret', async () => {
    sim.stockUnreadableSecrets(microsoft);
    const backup = await tenant.backUp([PROFILES, CATALOG]);
    const [{ id }] = stored(tenant, PROFILES);
    microsoft.patch(PROFILES, String(id), { ssid: 'Changed' });

    const { item } = await TestRestore.executed(tenant, backup);
    expect(item('Guest Wi-Fi').verification).toBe('VERIFIED');
    expect(stored(tenant, PROFILES)).toMatchObject([
      { ssid: 'Guest', preSharedKey: 'guest-wifi-key' },
    ]);

    const elsewhere = await (await TestRestore.reviewed(await addTenant('Other'), backup)).read();
    expect(elsewhere.checkResults).toEqual([
      { code: 'restore_secret_masked', severity: 'BLOCKING', count: 2 },
    ]);
  });

  test('a compliance policy keeps its block action through update and creation', async () => {
    const COMPLIANCE = 'deviceCompliancePolicies';
    const id = microsoft.put(COMPLIANCE, sim.compliancePolicy('Baseline'));
    const backup = await tenant.backUp([COMPLIANCE]);
    const withBlock = [
      { scheduledActionsForRule: [{ scheduledActionConfigurations: [{ actionType: 'block' }] }] },
    ];

    microsoft.patch(COMPLIANCE, id, { description: 'Edited' });
    expect((await TestRestore.executed(tenant, backup)).item('Baseline')).toMatchObject({
      action: 'UPDATE',
      verification: 'VERIFIED',
    });
    expect(stored(tenant, COMPLIANCE)).toMatchObject(withBlock);
    microsoft.objects(COMPLIANCE).clear();
    await TestRestore.executed(tenant, backup);
    expect(stored(tenant, COMPLIANCE)).toMatchObject(withBlock);
  });

  test('"all Microsoft apps" does not become a fixed list', async () => {
    const PROTECTIONS = 'iosManagedAppProtections';
    microsoft.put(PROTECTIONS, sim.iosAppProtection('Apps', { appGroupType: 'allMicrosoftApps' }));

    await TestRestore.executed(tenant, await lose(PROTECTIONS));

    expect(stored(tenant, PROTECTIONS)).toMatchObject([{ appGroupType: 'allMicrosoftApps' }]);
  });

  test('a property that is fixed at creation is a manual step', async () => {
    const id = microsoft.put('assignmentFilters', sim.assignmentFilter('Corporate'));
    const backup = await tenant.backUp(['assignmentFilters']);
    microsoft.patch('assignmentFilters', id, { platform: 'iOS' });

    const { item } = await (await TestRestore.reviewed(tenant, backup)).read();

    expect(item('Corporate')).toMatchObject({ action: 'MANUAL', changes: [{ path: 'platform' }] });
  });

  test('platform restrictions are a manual step, and no call for more consent', async () => {
    const ENROLLMENT = 'deviceEnrollmentConfigurations';
    sim.stockBuiltIns(microsoft);
    const backup = await tenant.backUp([ENROLLMENT]);
    const { id } = stored(tenant, ENROLLMENT).find((it) => it.windowsRestriction)!;
    microsoft.patch(ENROLLMENT, String(id), { windowsRestriction: { platformBlocked: true } });

    const result = await TestRestore.executed(tenant, backup);

    expect(result.checkResults).toEqual([
      { code: 'restore_manual_step', severity: 'WARNING', count: 1 },
    ]);
    expect(result.tally).toMatchObject({ skippedCount: 1, unchangedCount: 2 });
    expect(result.resultAttention.state).toBe('COMPLETED_WITH_FOLLOW_UP');
    expect(microsoft.writes).toEqual([]);
  });
});

describe('Conditional Access', () => {
  test('is created report-only, and no update switches it on', async () => {
    microsoft.put(ACCESS, sim.conditionalAccessPolicy('MFA'));
    const backup = await lose(ACCESS);

    const created = await TestRestore.executed(tenant, backup);
    const [{ id, state }] = stored(tenant, ACCESS);
    expect(state).toBe('enabledForReportingButNotEnforced');
    expect(created.item('MFA')).toMatchObject({
      verification: 'VERIFIED',
      checks: [{ code: 'restore_policy_not_enforced' }],
    });
    expect(created.resultAttention.state).toBe('COMPLETED_WITH_FOLLOW_UP');

    microsoft.patch(ACCESS, String(id), { state: 'disabled', displayName: 'Renamed' });
    await TestRestore.executed(tenant, backup);
    expect(stored(tenant, ACCESS)).toMatchObject([{ displayName: 'MFA', state: 'disabled' }]);
  });

  test('is blocked without its emergency account, until that is mapped', async () => {
    const emergency = microsoft.addUser('Emergency', 'emergency@contoso.example');
    microsoft.put(
      ACCESS,
      sim.conditionalAccessPolicy('MFA', { users: { excludeUsers: [emergency] } }),
    );
    const other = await addTenant('Other');
    other.microsoft.app.roles.push('User.Read.All');
    const restore = await TestRestore.reviewed(other, await tenant.backUp([ACCESS]));
    expect((await restore.read()).safetyAssessment).toMatchObject({ state: 'BLOCKED' });

    const targetGroupId = other.microsoft.addUser('Emergency', 'emergency@other.example');
    await restore.update({ groupMapping: [{ sourceGroupId: emergency, targetGroupId }] });
    await (await restore.review()).execute();

    expect(stored(other, ACCESS)).toMatchObject([
      { conditions: { users: { excludeUsers: [targetGroupId] } } },
    ]);
  });

  test('loses an exclusion that was added since', async () => {
    const id = microsoft.put(ACCESS, sim.conditionalAccessPolicy('MFA'));
    const backup = await tenant.backUp([ACCESS]);
    const applications = { includeApplications: ['All'], excludeApplications: ['Office365'] };
    microsoft.put(ACCESS, sim.conditionalAccessPolicy('MFA', { applications }, { id }));

    const { item } = await TestRestore.executed(tenant, backup);

    expect(item('MFA').verification).toBe('VERIFIED');
    expect(item('MFA').checks).toContainEqual(
      expect.objectContaining({ code: 'restore_exclusion_removed' }),
    );
    expect(stored(tenant, ACCESS)).toMatchObject([
      { state: 'enabled', conditions: { applications: { excludeApplications: [] } } },
    ]);
  });
});
