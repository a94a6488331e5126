import { sidOf } from '../../../src/intune';
import * as sim from '../../../src/simulator';
import { useApp } from '../../support/app';
import { graphType } from '../../support/policies';
import { stored, TestRestore } from '../../support/restore';
import { checksOf, fixOf, IN_LINE, judged, Standard } from '../../support/standard';
import { zipOf } from '../../support/zip';

const app = useApp();
const standard = new Standard();
const CATALOG = 'configurationPolicies';
const PROFILES = 'deviceConfigurations';
const ACCESS = 'conditionalAccessPolicies';
const APPS = 'mobileApps';

beforeEach(() => standard.start(app));

type Microsoft = sim.SimulatedTenant;

const ADMINS =
  'device_vendor_msft_policy_config_localusersandgroups_configure_groupconfiguration_accessgroup_users';
const [ONE, TWO] = ['1', '2'].map((digit) => `${digit.repeat(8)}-aaaa-4aaa-8aaa-aaaaaaaaaaaa`);

const base64 = (text: string, encoding: BufferEncoding = 'utf8') =>
  Buffer.from(text, encoding).toString('base64');
const profile = (rest: object, subtype = 'windows10GeneralConfiguration') => ({
  ...graphType(subtype),
  displayName: 'Subject',
  ...rest,
});
const listSetting = (settingDefinitionId: string, ...values: string[]) =>
  sim.settingsCatalogPolicy(
    'Subject',
    {},
    {
      settings: [
        {
          settingInstance: {
            settingDefinitionId,
            ...graphType('deviceManagementConfigurationSimpleSettingCollectionInstance'),
            simpleSettingCollectionValue: values.map((value) => ({ value })),
          },
        },
      ],
    },
  );
const addApp = (microsoft: Microsoft) =>
  microsoft.put(APPS, { ...graphType('winGetApp'), displayName: 'Portal' });
const addGroup = (microsoft: Microsoft) => microsoft.addGroup('Helpdesk');
const addScript = (microsoft: Microsoft) =>
  microsoft.put('deviceManagementScripts', {
    displayName: 'Set-up',
    scriptContent: base64('exit 0'),
  });
const addVpn = (microsoft: Microsoft) =>
  microsoft.put(PROFILES, { ...graphType('iosVpnConfiguration'), displayName: 'VPN' });
const access = (conditions: object, rest = {}) =>
  sim.conditionalAccessPolicy('Subject', conditions, { state: 'disabled', ...rest });
const subjectOf = (microsoft: Microsoft, type: string) =>
  [...microsoft.objects(type).values()].find((it) => (it.name ?? it.displayName) === 'Subject')!;

function allowAllLookUps() {
  for (const { app: registration } of standard.both)
    registration.roles.push('Agreement.Read.All', 'AuthenticationContext.Read.All');
}

/** The type, what to add to a tenant, and the policy that points at it. */
const PLACES: [
  string,
  string,
  (microsoft: Microsoft) => string,
  (id: string) => sim.GraphObject,
][] = [
  [
    'a SID among local administrators',
    CATALOG,
    addGroup,
    (id) => listSetting(ADMINS, 'Administrator', sidOf(id)),
  ],
  [
    'JSON in a setting',
    CATALOG,
    addApp,
    (id) =>
      listSetting(
        'enrollment_autopilot_dpp_allowedappids',
        JSON.stringify({ id, type: '#microsoft.graph.winGetApp' }),
      ),
  ],
  [
    'a list of scripts',
    CATALOG,
    addScript,
    (id) => listSetting('enrollment_autopilot_dpp_allowedscriptids', id),
  ],
  [
    'a SID in encrypted XML',
    PROFILES,
    addGroup,
    (id) =>
      sim.customProfile('Subject', { './Vendor/MSFT/Groups': `<add member="${sidOf(id)}"/>` }),
  ],
  [
    'a property that no catalog knows, in capitals',
    PROFILES,
    addApp,
    (id) => profile({ future: { uses: [{ id: id.toUpperCase() }] } }),
  ],
  [
    'a token that no catalog knows',
    PROFILES,
    ({ directory }) => directory.add('enrollmentTokens', 'School'),
    (id) => profile({ futureToken: id }),
  ],
  [
    'a script in UTF-16',
    'deviceManagementScripts',
    addGroup,
    (id) => ({
      displayName: 'Subject',
      scriptContent: base64(`\uFEFF$group = '${id}'`, 'utf16le'),
    }),
  ],
  [
    'a command that is encoded inside a script',
    'deviceManagementScripts',
    addGroup,
    (id) => ({
      displayName: 'Subject',
      scriptContent: base64(`pwsh -enc ${base64(`Add ${sidOf(id)}`, 'utf16le')}`),
    }),
  ],
  [
    'a URL',
    PROFILES,
    addGroup,
    (id) => profile({ a: `?id=${id.replaceAll('-', '%2D')}`, b: `/${id.replaceAll('-', '')}` }),
  ],
  [
    'the URI of an encrypted setting',
    PROFILES,
    addGroup,
    (id) => sim.customProfile('Subject', { [`./Groups/${id}/Name`]: 'Admins' }),
  ],
  [
    'the name of an account',
    PROFILES,
    addGroup,
    (id) => profile({ userRights: { localUsersOrGroups: [{ name: `*${sidOf(id)}` }] } }),
  ],
  [
    'a kiosk',
    PROFILES,
    addGroup,
    (groupId) =>
      profile(
        { kioskProfiles: [{ userAccountsConfiguration: [{ groupId }] }] },
        'windowsKioskConfiguration',
      ),
  ],
  [
    'a Tunnel site',
    PROFILES,
    ({ directory }) => directory.add('tunnelSites', 'Office'),
    (id) => profile({ microsoftTunnelSiteId: id }, 'iosVpnConfiguration'),
  ],
  [
    'the settings of an assignment',
    APPS,
    addVpn,
    (vpnConfigurationId) => ({
      ...profile({}, 'iosStoreApp'),
      assignments: [
        { ...sim.assignedToAll('Devices'), intent: 'required', settings: { vpnConfigurationId } },
      ],
    }),
  ],
  [
    'terms of use',
    ACCESS,
    ({ directory }) => directory.add('termsOfUse', 'Guests'),
    (id) => access({}, { grantControls: { operator: 'OR', termsOfUse: [id] } }),
  ],
  [
    'a service principal',
    ACCESS,
    ({ directory }) => directory.add('servicePrincipals', 'Payroll'),
    (id) =>
      access({
        clientApplications: {
          includeServicePrincipals: ['ServicePrincipalsInMyTenant'],
          excludeServicePrincipals: [id],
        },
      }),
  ],
  [
    "the tenant's own app",
    ACCESS,
    ({ directory }) => directory.addApplication('Payroll'),
    (id) => access({ applications: { includeApplications: ['Office365', id] } }),
  ],
  [
    'an authentication context',
    ACCESS,
    ({ directory }) =>
      directory.add('authenticationContexts', 'Finance', {
        id: directory === standard.source.microsoft.directory ? 'c1' : 'c7',
      }),
    (id) => access({ applications: { includeAuthenticationContextClassReferences: [id] } }),
  ],
];

test.each(PLACES)(
  '%s is compared and written by name, or blocks',
  async (_place, type, add, policyWith) => {
    const { source, customer } = standard;
    allowAllLookUps();
    source.microsoft.put(type, policyWith(add(source.microsoft)));
    const backup = await source.backUp([type]);

    const blocked = await TestRestore.reviewed(customer, backup, { only: ['Subject'] });
    expect(await checksOf(blocked)).toContainEqual(
      expect.stringMatching(/^BLOCKING .*".* is not in the tenant/),
    );

    const ownId = add(customer.microsoft);
    const { item } = await TestRestore.executed(customer, backup, { only: ['Subject'] });
    expect(item('Subject').verification).toBe('VERIFIED');
    const { assignments, ...content } = policyWith(ownId);
    expect(JSON.parse(JSON.stringify(subjectOf(customer.microsoft, type)))).toMatchObject(
      assignments ? { assignments: [{ settings: { vpnConfigurationId: ownId } }] } : content,
    );
    expect(await standard.hold()).toEqual(IN_LINE);
  },
);

test("a customer that holds the source's SID has drifted, and the fix gives it its own", async () => {
  const [foreignId, ownId] = standard.both.map(addGroup);
  for (const microsoft of standard.both)
    microsoft.put(CATALOG, listSetting(ADMINS, sidOf(foreignId)));
  expect((await standard.hold()).drift).toEqual([`Subject: settings/${ADMINS}`]);

  await (await fixOf(standard.customer)).execute();
  expect(JSON.stringify(stored(standard.customer, CATALOG))).toContain(sidOf(ownId));
  expect(await judged(standard.customer)).toEqual(IN_LINE);
});

test("an export's SID that nothing names blocks until it is mapped", async () => {
  const { customer } = standard;
  const imported = await customer.import(
    await zipOf({ 'SettingsCatalog/Subject.json': listSetting(ADMINS, sidOf(ONE)) }),
  );
  const restore = await TestRestore.reviewed(customer, imported);
  expect((await restore.read()).item('Subject').checks).toMatchObject([
    { severity: 'BLOCKING', groupId: ONE },
  ]);

  await restore.update({ groupMapping: [{ sourceGroupId: ONE, targetGroupId: TWO }] });
  await (await restore.review()).execute();
  expect(JSON.stringify(stored(customer, CATALOG))).toContain(sidOf(TWO));
});

test('a backup that traced nothing is traced by what else its tenant has stored', async () => {
  const { source, customer } = standard;
  const [foreignId, ownId] = standard.both.map(addApp);
  source.microsoft.put(PROFILES, profile({ future: foreignId }));
  source.microsoft.faults.add({ match: /mobileApps/, status: 400 });
  const backup = await source.backUp([PROFILES]);
  source.microsoft.faults.clear();
  await source.backUp([APPS]);

  await TestRestore.executed(customer, backup);
  expect(stored(customer, PROFILES)).toMatchObject([{ future: ownId }]);
});

test('terms of use that the connection may not read are a gap, and block until they are mapped', async () => {
  const { source, customer } = standard;
  const [foreignId, ownId] = standard.both.map((microsoft) => {
    const id = microsoft.directory.add('termsOfUse', 'Guests');
    microsoft.put(ACCESS, access({}, { grantControls: { operator: 'OR', termsOfUse: [id] } }));
    return id;
  });
  expect(await standard.hold()).toEqual({
    drift: [],
    gaps: [expect.stringContaining('Agreement.Read.All')],
    isPositive: false,
  });

  const backup = await source.backUp();
  expect([backup.outcome, (await source.health()).posture]).toEqual(['SUCCEEDED', 'HEALTHY']);
  const restore = await TestRestore.reviewed(customer, backup, { only: ['Subject'] });
  expect(await checksOf(restore)).toContainEqual(
    expect.stringMatching(/^BLOCKING .*Map it by hand/),
  );
  await restore.update({ groupMapping: [{ sourceGroupId: foreignId, targetGroupId: ownId }] });
  expect((await (await restore.review()).read()).item('Subject')).toMatchObject({
    action: 'UNCHANGED',
    checks: [],
  });

  source.microsoft.objects(ACCESS).clear();
  await TestRestore.executed(source, backup);
  expect(stored(source, ACCESS)).toMatchObject([{ grantControls: { termsOfUse: [foreignId] } }]);
});

test('an id that nothing accounts for is a gap, and a warning where it replaces a value', async () => {
  const { source, customer } = standard;
  source.microsoft.put(PROFILES, profile({ printer: `share ${ONE}` }));
  const id = customer.microsoft.put(PROFILES, profile({ printer: `share ${TWO}` }));
  expect(await standard.hold()).toEqual({
    drift: [],
    gaps: [expect.stringMatching(/^printer: .*only in an id/)],
    isPositive: false,
  });

  customer.microsoft.patch(PROFILES, id, { printer: `queue ${TWO}` });
  expect((await judged(customer)).drift).toEqual(['Subject: printer']);
  const restore = await fixOf(customer);
  expect(await checksOf(restore)).toEqual([
    expect.stringMatching(/^WARNING restore_foreign_id: printer /),
  ]);
  expect((await restore.execute()).resultAttention.state).toBe('COMPLETED_WITH_FOLLOW_UP');
});

test("an export's directory id is a warning even in a new policy", async () => {
  const policy = listSetting('onedrivengsc_kfmoptinnowizard_textbox', ONE);
  const imported = await standard.source.import(await zipOf({ 'Subject.json': policy }));
  expect(await checksOf(await TestRestore.reviewed(standard.customer, imported))).toEqual([
    expect.stringMatching(/^WARNING restore_foreign_id: settings.onedrivengsc_kfm/),
  ]);
});

describe("the source's directory id", () => {
  const SCRIPTS = 'deviceManagementScripts';
  const script = ({ directoryId }: Microsoft, rest = {}) => ({
    displayName: 'Subject',
    scriptContent: base64(`Join ${directoryId}`),
    ...rest,
  });
  const hello = ({ directoryId }: Microsoft) =>
    sim.customProfile('Hello', { [`./PassportForWork/${directoryId}/Use`]: 'yes' });

  test("becomes the target's in a script and in a URI", async () => {
    const { source, customer } = standard;
    source.microsoft.put(SCRIPTS, script(source.microsoft));
    source.microsoft.put(PROFILES, hello(source.microsoft));
    await standard.hold();
    await (await fixOf(customer)).execute();
    expect(stored(customer, SCRIPTS)).toMatchObject([script(customer.microsoft)]);
    expect(stored(customer, PROFILES)).toMatchObject([hello(customer.microsoft)]);
    expect(await judged(customer)).toEqual(IN_LINE);
  });

  test("is known from an export's migration table, and a signature that it breaks is named", async () => {
    const { source, customer } = standard;
    const signed = script(source.microsoft, {
      enforceSignatureCheck: true,
      runAsAccount: 'system',
      fileName: 'a.ps1',
    });
    const table = { TenantId: source.microsoft.directoryId, Objects: [] };
    const imported = await customer.import(
      await zipOf({ 'PowerShellScripts/Subject.json': signed, 'MigrationTable.json': table }),
    );
    const restore = await TestRestore.reviewed(customer, imported);
    expect(await checksOf(restore)).toEqual([expect.stringContaining('must be signed again')]);
    await restore.execute();
    expect(stored(customer, SCRIPTS)).toMatchObject([script(customer.microsoft)]);
  });
});

test('an id that the backup could not look up is a warning even in a new policy', async () => {
  const { source, customer } = standard;
  source.microsoft.put(PROFILES, profile({ future: addGroup(source.microsoft) }));
  source.microsoft.faults.add({ match: /^groups/, status: 403 });
  expect(
    await checksOf(await TestRestore.reviewed(customer, await source.backUp([PROFILES]))),
  ).toEqual([expect.stringMatching(/^WARNING restore_foreign_id: future /)]);
});

test('what a policy points at is created before it, whatever their names and types', async () => {
  const { source, customer } = standard;
  const vpnConfigurationId = addVpn(source.microsoft);
  source.microsoft.put(
    PROFILES,
    profile({ perAppVPNProfileId: vpnConfigurationId }, 'iosEasEmailProfileConfiguration'),
  );
  const assignments = [
    { ...sim.assignedToAll('Devices'), intent: 'required', settings: { vpnConfigurationId } },
  ];
  source.microsoft.put(APPS, { ...graphType('iosStoreApp'), displayName: 'Mail', assignments });

  const { tally, restore } = await TestRestore.executed(customer, await source.backUp());
  expect(tally).toMatchObject({ verifiedCount: 3, followUpCount: 0 });
  expect((await (await restore.undo()).execute()).tally).toMatchObject({
    appliedCount: 3,
    failedCount: 0,
  });
});

describe("a tenant's onboarding package", () => {
  const BLOB = 'advancedThreatProtectionOnboardingBlob';
  const URI = './Device/Vendor/MSFT/WindowsAdvancedThreatProtection/Onboarding';
  const defender = (rest: object) =>
    profile(rest, 'windowsDefenderAdvancedThreatProtectionConfiguration');

  const plist = (owner: string, level: number) =>
    profile(
      {
        payload: base64(
          `<key>OnboardingInfo</key><string>package of ${owner}</string><level>${level}</level>`,
        ),
      },
      'macOSCustomConfiguration',
    );
  const grouped = (owner: string, level: number) => {
    const token = sim.valueSetting('chrome_enrollmenttoken', 'String', `package of ${owner}`);
    const children = [token.settingInstance, sim.settingInstance('level', level)];
    const settingInstance = {
      ...graphType('deviceManagementConfigurationGroupSettingCollectionInstance'),
      settingDefinitionId: 'chrome',
      groupSettingCollectionValue: [{ children }],
    };
    return sim.settingsCatalogPolicy('Subject', {}, { settings: [{ settingInstance }] });
  };
  const withFilesDecoded = (value: object) =>
    JSON.stringify(value, (key, part) =>
      key === 'payload' ? Buffer.from(part, 'base64').toString() : part,
    );
  const nested = (owner: string, level: number) => {
    const policy = sim.settingsCatalogPolicy('Subject', { type: 'onboard', level });
    const { settingInstance } = sim.valueSetting(
      'windowsadvancedthreatprotection_onboarding',
      'String',
      `package of ${owner}`,
    );
    (
      policy.settings as { settingInstance: { choiceSettingValue: object } }[]
    )[0].settingInstance.choiceSettingValue = {
      value: 'type_onboard',
      children: [settingInstance],
    };
    return policy;
  };

  test.each<[string, string, (owner: string, level: number) => sim.GraphObject]>([
    ['a profile', PROFILES, (owner, level) => defender({ [BLOB]: `package of ${owner}`, level })],
    [
      'a custom profile',
      PROFILES,
      (owner, level) =>
        sim.customProfile('Subject', { [URI]: `package of ${owner}`, './Level': level }),
    ],
    ['a child setting', CATALOG, nested],
    ['a group of settings', CATALOG, grouped],
    ['a property list', PROFILES, plist],
  ])(
    'in %s is neither drift nor copied, but its absence is drift',
    async (_kind, type, policyOf) => {
      const { source, customer } = standard;
      source.microsoft.put(type, policyOf('source', 1));
      const id = customer.microsoft.put(type, policyOf('customer', 1));
      expect(await standard.hold()).toEqual(IN_LINE);

      customer.microsoft.patch(type, id, policyOf('customer', 2));
      await judged(customer);
      const restore = await fixOf(customer);
      expect(await checksOf(restore)).toEqual([]);
      expect((await restore.execute()).item('Subject').verification).toBe('VERIFIED');
      expect(withFilesDecoded(stored(customer, type))).toContain('package of customer');
      expect(await judged(customer)).toEqual(IN_LINE);

      customer.microsoft.objects(type).clear();
      await judged(customer);
      const anew = await fixOf(customer);
      expect(await checksOf(anew)).toEqual([
        expect.stringContaining('restore_tenant_value_left_out'),
      ]);
      await anew.execute();
      expect(withFilesDecoded(customer.microsoft.writes)).not.toContain('package of source');
      expect((await judged(customer)).drift).toHaveLength(1);
    },
  );

  test('that is all a policy holds blocks', async () => {
    standard.source.microsoft.put(PROFILES, sim.customProfile('Subject', { [URI]: 'package' }));
    await standard.hold();
    expect(await checksOf(await fixOf(standard.customer))).toEqual([
      expect.stringMatching(/^BLOCKING restore_tenant_value_left_out/),
    ]);
  });

  test('that reads as a mask stays as it is while the rest is mended', async () => {
    standard.source.microsoft.put(PROFILES, defender({ [BLOB]: 'package', level: 1 }));
    standard.customer.microsoft.put(PROFILES, defender({ [BLOB]: '****', level: 2 }));
    await standard.hold();
    await (await fixOf(standard.customer)).execute();
    expect(stored(standard.customer, PROFILES)).toMatchObject([{ [BLOB]: '****', level: 1 }]);
  });

  test('goes back into its own tenant', async () => {
    const { source } = standard;
    source.microsoft.put(PROFILES, defender({ [BLOB]: 'own package' }));
    const backup = await source.backUp();
    source.microsoft.objects(PROFILES).clear();
    await TestRestore.executed(source, backup);
    expect(stored(source, PROFILES)).toMatchObject([{ [BLOB]: 'own package' }]);
  });
});
