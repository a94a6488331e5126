import { canonicalText, diffSets, diffSnapshots } from '../../src/intune';
import { catalogPolicy, graphContext, guid, read, readOne, toGroup, type Files } from './exports';

const SAME = { changes: [], unknown: [] };
const typed = (type: string, rest: object) => ({
  '@odata.type': `#microsoft.graph.${type}`,
  displayName: 'A',
  ...rest,
});
const diffOf = async (before: object, after: object) =>
  diffSnapshots(await readOne({ 'a.json': before }), await readOne({ 'a.json': after }));

describe('what a tool adds or rewrites is no difference from Graph', () => {
  const custom = (rest: object) =>
    typed('windows10CustomConfiguration', {
      omaSettings: [typed('omaSettingStringXml', { omaUri: './Key', ...rest })],
    });
  const compliance = (root: object, action: object) =>
    typed('windows10CompliancePolicy', {
      ...root,
      deviceCompliancePolicyScript: { deviceComplianceScriptId: guid(1) },
      scheduledActionsForRule: [
        {
          scheduledActionConfigurations: [
            { actionType: 'notification', notificationTemplateId: guid(2), ...action },
          ],
        },
      ],
    });
  const named = compliance(
    { deviceComplianceScriptName: 'Check' },
    { notificationTemplateName: 'Mail' },
  );
  const rights = { resourceActions: [{ allowedResourceActions: ['Read'] }] };
  const base64 = Buffer.from('<key/>').toString('base64');
  const decrypted = custom({ isEncrypted: false, value: { ...graphContext(''), value: '<key/>' } });

  test.each<[string, object, object]>([
    ['a decrypted value', decrypted, custom({ isEncrypted: true, value: base64 })],
    ['XML as text', custom({ value: '<key/>' }), custom({ value: base64 })],
    ['names beside ids', named, compliance({}, {})],
    ['a tip', catalogPolicy('A', { '@microsoft.graph.tips': 'Use $select' }), catalogPolicy('A')],
    [
      "a role's rights, once",
      { displayName: 'A', rolePermissions: [rights] },
      {
        displayName: 'A',
        permissions: [rights],
        rolePermissions: [{ ...rights, actions: ['Read'] }],
      },
    ],
    [
      'repeated ids and types',
      typed('webApp', {
        mobileAppId: guid(1),
        mobileAppODataType: 'microsoft.graph.webApp',
        webAppReferenceUrl: 'https://graph.microsoft.com/beta/deviceAppManagement/mobileApps/1',
        assignments: [
          { ...toGroup({ groupId: guid(2) }), assignmentId: 'a', mobileAppId: guid(1) },
        ],
      }),
      typed('webApp', { assignments: [toGroup({ groupId: guid(2) })] }),
    ],
  ])('%s', async (_, exported, live) => {
    expect(await diffOf(exported, live)).toEqual(SAME);
  });

  test('a decrypted value stays a secret', async () => {
    const { payload, secrets } = await readOne({ 'a.json': decrypted });
    expect(payload).toMatchObject({ omaSettings: [{ value: '****' }] });
    expect(secrets).toEqual({ 'omaSettings/./Key': base64 });
  });

  test('the names are kept', async () => {
    const { references } = await readOne({ 'a.json': named });
    expect(references.map(({ name }) => name).sort()).toEqual(['Check', 'Mail']);
    const page = typed('windows10EnrollmentCompletionPageConfiguration', {
      selectedMobileAppNames: [{ name: 'Portal', type: '#microsoft.graph.winGetApp' }],
    });
    expect((await readOne({ 'a.json': page })).references).toMatchObject([
      { kind: 'mobileApps', name: 'Portal' },
    ]);
  });
});

test("an app protection policy's assignments are found by its prefixed id", async () => {
  const { assignments } = await readOne({
    'P/A.json': typed('iosManagedAppProtection', { id: `T_${guid(1)}` }),
    [`P/Assignments/T_${guid(1)} - A.json`]: toGroup({ groupId: guid(2) }),
  });
  expect(assignments).toHaveLength(1);
});

test.each<[string, object, string[]]>([
  ['Entra/Applications/a.json', { displayName: 'A', appId: guid(1), publisher: 'B' }, []],
  ['Apps/package.json', { name: 'tools', version: '1.0.0' }, []],
  ['Applications/Zip/app.json', { displayName: 'Zip', installer: 'zip.msi' }, []],
  ['Scripts/Shell/package.json', { name: 'tools' }, []],
  ['Groups/a.json', catalogPolicy('A', { id: guid(1) }), ['configurationPolicies']],
])('%s is not judged by its folder alone', async (path, body, types) => {
  expect((await read({ [path]: body })).policies.map(({ type }) => type)).toEqual(types);
});

test.each<[string, object]>([
  ['mobileApps', typed('macOsVppApp', {})],
  ['namedLocations', { displayName: 'A', isTrusted: true, ipRanges: [] }],
  ['namedLocations', { displayName: 'A', countriesAndRegions: ['NO'] }],
])('%s is recognised in any folder', async (type, body) => {
  expect(await readOne({ 'a.json': body })).toMatchObject({ type });
});

describe('differences', () => {
  const drivers = (approvalType: string, ...statuses: string[]) =>
    typed('windowsDriverUpdateProfile', {
      approvalType,
      driverInventories: statuses.map((approvalStatus, index) => ({
        name: 'Display',
        version: `${index}.0`,
        category: 'recommended',
        approvalStatus,
        applicableDeviceCount: statuses.length,
      })),
    });

  test.each([
    ['manual', ['needsReview'], ['approved'], ['driverInventories/Display 0.0']],
    ['automatic', ['approved'], ['suspended'], ['driverInventories/Display 0.0']],
    ['manual', ['approved'], ['approved', 'needsReview'], []],
    ['automatic', ['approved'], ['approved', 'approved'], []],
  ])('%s drivers going from %j to %j', async (approvalType, from, to, paths) => {
    const before = await readOne({ 'a.json': drivers(approvalType, ...from) });
    const after = await readOne({ 'a.json': drivers(approvalType, ...to) });
    expect(diffSnapshots(before, after).changes.map(({ path }) => path)).toEqual(paths);
    expect(canonicalText(before) === canonicalText(after)).toBe(paths.length === 0);
    expect(diffSnapshots(before, after, { referencesBy: 'name' })).toEqual(SAME);
  });

  test('who holds a role is compared where both sides keep that in the role', async () => {
    const role = { displayName: 'A', rolePermissions: [] };
    const heldBy = (group: string) => ({
      ...role,
      roleAssignments: [{ displayName: 'Desk', members: [group] }],
    });
    const changed = { changes: [{ path: 'roleAssignments/Desk' }] };
    expect(await diffOf(heldBy('Support'), heldBy('Everyone'))).toMatchObject(changed);
    expect(await diffOf(role, heldBy('Everyone'))).toMatchObject(changed);
    expect(await diffOf({ ...role, id: guid(1) }, heldBy('Everyone'))).toEqual(SAME);
  });

  test('a switch is shown as a switch', async () => {
    const location = (includeUnknownCountriesAndRegions: boolean) =>
      typed('countryNamedLocation', { includeUnknownCountriesAndRegions });
    expect((await diffOf(location(false), location(true))).changes).toMatchObject([
      { before: false, after: true },
    ]);
  });

  test('of policies with one name and no id, only those that differ are in doubt', async () => {
    async function setOf(...platforms: string[]) {
      const files: Files = {};
      for (const name of platforms) files[`${name}.json`] = catalogPolicy('A', { platforms: name });
      const policies = (await read(files)).snapshots;
      return { policies, readTypes: [policies[0].type], failedTypes: [], unreadablePaths: [] };
    }
    const compare = async (...platforms: string[]) =>
      diffSets(await setOf('iOS', 'macOS'), await setOf(...platforms), {
        load: async (all) => all,
      });

    expect(await compare('macOS', 'iOS')).toMatchObject({ identical: true, unchangedCount: 2 });
    expect(await compare('iOS', 'linux')).toMatchObject({
      unchangedCount: 1,
      policies: [{ kind: 'UNKNOWN' }, { kind: 'UNKNOWN' }],
    });
  });
});
