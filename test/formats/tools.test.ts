import { canonicalText, POLICY_TYPES } from '../../src/intune';
import { catalogPolicy, filesOf, graphContext, guid, read, readOne } from './exports';
import { setting, toGroup, wifiProfile } from './exports';

const binding = { 'definition@odata.bind': `groupPolicyDefinitions('${guid(7)}')`, enabled: true };
const intentSetting = { definitionId: 'encrypt', valueJson: 'true' };
const accessPolicy = { displayName: 'MFA', state: 'enabled', conditions: { users: {} } };

test.each(POLICY_TYPES.map((type) => [type.key, type] as const))(
  '%s is known by its context alone',
  async (key, type) => {
    const body = { '@odata.context': `$metadata#${type.path}/$entity`, [type.nameProperty]: 'A' };
    expect(await readOne({ 'a.json': body })).toMatchObject({ type: key, displayName: 'A' });
  },
);

describe('IntuneManagement', () => {
  test('loses its annotations, and keeps the names of groups, filters and locations', async () => {
    const target = { groupId: guid(1), deviceAndAppManagementAssignmentFilterId: guid(2) };
    const users = { excludeGroups: [guid(3)] };
    const locations = { includeLocations: ['All'], excludeLocations: [guid(4)] };
    const annotations = {
      '@odata.id': 'x',
      'ssid@odata.type': '#String',
      '#microsoft.graph.assign': {},
    };
    const { snapshots, skipped } = await read({
      'A/Wi-Fi.json': wifiProfile('Wi-Fi', { ...annotations, assignments: [toGroup(target)] }),
      'B/MFA.json': { ...accessPolicy, conditions: { users, locations } },
      'AssignmentFilters/a.json': { id: guid(2), displayName: 'Corporate' },
      'NamedLocations/a.json': { id: guid(4), displayName: 'Office' },
      'Groups/a.json': { id: guid(3), displayName: 'Break glass', groupTypes: [] },
      'MigrationTable.json': { TenantId: guid(9), Objects: { Id: guid(1), DisplayName: 'Staff' } },
    });
    const [wifi, , access] = snapshots;
    expect(wifi.payload).toEqual(wifiProfile('Wi-Fi'));
    expect(wifi.references.map(({ name }) => name)).toEqual(['Corporate', 'Staff']);
    expect(access.references.map(({ name }) => name)).toEqual(['Break glass', 'Office']);
    expect(skipped.map(({ path }) => path)).toEqual(['Groups/a.json', 'MigrationTable.json']);
  });

  test('keeps the names in a migration table that PowerShell has counted', async () => {
    const Objects = { value: [{ Id: guid(1), DisplayName: 'Staff' }], Count: 1 };
    const { references } = await readOne({
      'Wi-Fi.json': wifiProfile('Wi-Fi', { assignments: [toGroup({ groupId: guid(1) })] }),
      'MigrationTable.json': { TenantId: guid(9), Objects },
    });
    expect(references).toMatchObject([{ id: guid(1), name: 'Staff' }]);
  });

  const intent = { '@odata.type': '#microsoft.graph.deviceManagementIntent', displayName: 'Disk' };

  test("has an intent's settings in a side file, which a policy's name may resemble", async () => {
    const { snapshots } = await read({
      'E/Disk.json': intent,
      'E/Disk_Settings.json': { settings: [intentSetting] },
      'E/Edge_Settings.json': catalogPolicy('Edge_Settings'),
    });
    expect(snapshots.map(({ displayName }) => displayName)).toEqual(['Disk', 'Edge_Settings']);
    expect(snapshots[0].payload.settings).toEqual([intentSetting]);
  });

  test.each([
    [[intentSetting]],
    [intentSetting],
    [{ Settings: intentSetting }],
    [{ settings: { value: [intentSetting], Count: 1 } }],
  ])('may write those settings as %j', async (side) => {
    const { payload, evidence } = await readOne({
      'E/Disk.json': intent,
      'E/Disk_Settings.json': side,
    });
    expect([payload.settings, evidence.source]).toEqual([[intentSetting], 'full']);
  });

  test('may wrap assignments likewise', async () => {
    const assignments = [toGroup({ groupId: guid(1) })];
    const files = { 'A.json': catalogPolicy('A'), 'A_Assignments.json': { assignments } };
    expect((await readOne(files)).assignments).toEqual(assignments);
  });

  test.each([
    {},
    ...[
      '[{',
      '',
      { settings: null },
      { settings: [intentSetting], 'settings@odata.nextLink': 'next' },
      { error: { code: 'Forbidden' } },
      [{ unrelated: true }],
    ].map((side) => ({ 'E/Disk_Settings.json': side })),
  ])('gives no whole intent with %j', async (side) => {
    const { evidence } = await readOne({ 'E/Disk.json': intent, ...side });
    expect(evidence.source).toBe('metadata_only');
  });
});

describe('IntuneCD', () => {
  const assignments = [
    { source: 'direct', ...toGroup({ groupName: 'Staff', groupType: 'Static' }) },
  ];

  test('has names where ids belong', async () => {
    const roleScopeTagIds = ['Default', 'Europe'];
    const snapshot = await readOne({
      'a_mdm.json': catalogPolicy('A', { roleScopeTagIds, assignments }),
    });
    expect(snapshot.payload.roleScopeTagIds).toEqual(['0', 'Europe']);
    expect(snapshot.assignments).toEqual([{ source: 'direct', ...toGroup({ groupId: 'Staff' }) }]);
    expect(snapshot.references.map(({ name }) => name)).toEqual(['Staff', 'Default', 'Europe']);
  });

  test('shows a policy to be unassigned only if assignments were exported', async () => {
    const bare = { 'a.json': catalogPolicy('A') };
    expect((await readOne(bare)).evidence.assignmentCaptureReason).toBe('not_in_export');
    const { snapshots } = await read({ ...bare, 'b.json': catalogPolicy('B', { assignments }) });
    expect(snapshots[0].assignments).toEqual([]);
  });

  test('is typed by folder, may append ids, and has files that are no policies', async () => {
    const { snapshots, skipped } = await read({
      [`Scripts/Shell/Dock__${guid(1)}.yaml`]: 'displayName: Dock\nscriptContent: ""',
      '__archive__/2026-01-01/Old.json': catalogPolicy('Old'),
      'Assignment Report/report.json': [],
      'Branding/a.json': { '@odata.type': '#microsoft.graph.intuneBrandingProfile' },
    });
    expect(snapshots).toMatchObject([
      { type: 'deviceShellScripts', externalId: guid(1), evidence: { source: 'metadata_only' } },
    ]);
    expect(skipped.map(({ reason }) => reason).join()).toMatch(/report.*intuneBranding.*archived/);
  });
});

describe('IntuneBackupAndRestore', () => {
  test("loses its added keys, and PowerShell's dates and lone elements", async () => {
    const { payload } = await readOne({
      'a.json': wifiProfile('A', {
        createdDateTime: '/Date(1600000000000)/',
        roleScopeTagIds: '0',
        deviceConfigurationId: guid(1),
        iosWiFiConfigurationReferenceUrl: 'https://graph.microsoft.com/Beta/deviceManagement/x',
      }),
    });
    const rest = { createdDateTime: '2020-09-13T12:26:40.000Z', roleScopeTagIds: ['0'] };
    expect(payload).toEqual(wifiProfile('A', rest));
  });

  test.each([[[binding]], [binding]])('names a template by its file', async (content) => {
    const { payload } = await readOne({ 'Administrative Templates/Drive .json': content });
    expect(payload).toEqual({ displayName: 'Drive', definitionValues: [binding] });
  });

  test("has an intent's template in the file name", async () => {
    const body = { displayName: 'Disk', settingsDelta: [intentSetting] };
    const { payload } = await readOne({
      [`Device Management Intents/T/${guid(5)}_Disk.json`]: body,
    });
    expect(payload).toEqual({
      displayName: 'Disk',
      templateId: guid(5),
      settings: [intentSetting],
    });
  });

  test('has assignments in side files', async () => {
    const assignment = toGroup({ groupId: guid(1) });
    const { snapshots } = await read({
      ...Object.fromEntries([...'ABCD'].map((name) => [`P/${name}.json`, wifiProfile(name)])),
      'P/E.json': wifiProfile('E', { id: guid(5) }),
      'Q/F.json': wifiProfile('F'),
      'P/Assignments/A.json': assignment,
      'P/Assignments/B.json': '[{',
      'P/Assignments/C.json': [{ target: '@{groupId=1}' }],
      [`P/Assignments/${guid(5)} - Other.json`]: [assignment],
    });
    expect(snapshots.map((s) => s.assignments ?? s.evidence.assignmentCaptureReason)).toEqual([
      [assignment],
      'read_failed',
      'read_failed',
      [],
      [assignment],
      'not_in_export',
    ]);
  });

  test.each(['@{value=5; children=}', 'System.Object[]'])('flags %s as lost', async (lossy) => {
    const { evidence } = await readOne({
      'a.json': catalogPolicy('A', { settings: [setting('a', lossy)] }),
    });
    expect(evidence.warnings).toEqual(['PowerShell flattened part of its settings into text.']);
  });
});

describe('CIPP', () => {
  const template = (Type: string, body: object) => ({
    Displayname: 'Outer',
    RAWJson: JSON.stringify(body),
    Type,
    GUID: guid(1),
  });

  test('has policies in strings, some with a blank id or no name', async () => {
    const blank = '00000000-0000-0000-0000-000000000000';
    const { snapshots, unreadable } = await read({
      'a.json': template('Device', wifiProfile('Inner', { id: blank })),
      'b.json': template('Admin', { added: [binding], updated: [], deletedIds: [] }),
      'c.json': {
        RowKey: guid(2),
        JSON: JSON.stringify(template('Catalog', catalogPolicy('Row'))),
      },
      'd.CATemplate.json': { ...accessPolicy, GUID: guid(3) },
      'e.json': { ...template('Catalog', {}), RAWJson: '{"name' },
    });
    expect(snapshots).toMatchObject([
      { type: 'deviceConfigurations', displayName: 'Inner', externalId: null },
      { displayName: 'Outer', payload: { definitionValues: [binding] } },
      { type: 'configurationPolicies', displayName: 'Row' },
      { type: 'conditionalAccessPolicies' },
    ]);
    expect(snapshots[3].payload).toEqual(accessPolicy);
    expect(unreadable).toMatchObject([{ path: 'e.json' }]);
  });
});

describe('Graph', () => {
  test('lists are joined by their contexts', async () => {
    const value = [1, 2].map((n) => ({ id: guid(n), name: `P${n}` }));
    const below = (property: string) =>
      graphContext(`configurationPolicies('${guid(1)}')/${property}`);
    const { snapshots } = await read({
      'a.json': { ...graphContext('configurationPolicies'), value },
      'b.json': { ...below('settings'), value: [setting('a', 1)] },
      'c.json': { ...below('assignments'), value: [] },
    });
    expect(snapshots).toMatchObject([
      { payload: { settings: [setting('a', 1)] }, assignments: [], evidence: { source: 'full' } },
      { assignments: null, evidence: { source: 'metadata_only' } },
    ]);
  });

  test('a list is not read again for each policy', async () => {
    const [file] = filesOf({ 'a.json': { value: [...'ABCD'].map((name) => catalogPolicy(name)) } });
    const reads = jest.spyOn(file, 'read');
    expect((await read([file])).snapshots).toHaveLength(4);
    expect(reads).toHaveBeenCalledTimes(2);
  });

  test('entries of a list that are no policies are reported', async () => {
    const others = ['@{name=B}', [catalogPolicy('C')], { id: guid(1), groupTypes: [] }];
    expect(await read({ 'a.json': [catalogPolicy('A'), ...others] })).toMatchObject({
      policies: [{ name: 'A' }],
      skipped: [{ reason: 'It has 3 entries of no supported type.' }],
    });
  });

  test("an intent's value that nests without end is compared as text", async () => {
    const valueJson = '['.repeat(20_000) + ']'.repeat(20_000);
    const settingsDelta = [{ ...intentSetting, valueJson }];
    const snapshot = await readOne({ 'a.json': { displayName: 'Disk', settingsDelta } });
    expect(canonicalText(snapshot)).toContain(valueJson);
  });

  test('a first page is not taken for the whole', async () => {
    const value = [catalogPolicy('A', { 'settings@odata.nextLink': 'next' })];
    const { snapshots, unreadable } = await read({
      'a.json': { value, '@odata.nextLink': 'next' },
    });
    expect(snapshots[0].evidence.warnings).toEqual([expect.stringContaining('first page')]);
    expect(unreadable).toMatchObject([{ path: 'a.json' }]);
  });

  test.each([
    [0, null],
    [1, null],
    [2, expect.stringContaining('1 of the 2 settings')],
  ])('one setting with a count of %i', async (settingCount, integrityWarning) => {
    const { evidence } = await readOne({ 'a.json': catalogPolicy('A', { settingCount }) });
    expect(evidence).toMatchObject({ source: 'full', integrityWarning });
  });
});
