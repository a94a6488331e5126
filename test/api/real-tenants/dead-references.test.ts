import * as sim from '../../../src/simulator';
import * as op from '../../generated/operations';
import { useApp } from '../../support/app';
import { graphType } from '../../support/policies';
import { stored, TestRestore } from '../../support/restore';
import { checksOf, fixOf, IN_LINE, judged, Standard } from '../../support/standard';

const app = useApp();
const standard = new Standard();
const CATALOG = 'configurationPolicies';
const PROFILES = 'deviceConfigurations';
const ACCESS = 'conditionalAccessPolicies';

beforeEach(() => standard.start(app));

const GONE = 'dddddddd-aaaa-4aaa-8aaa-aaaaaaaaaaaa';
const lock = (name: string, ...assignments: sim.GraphObject[]) =>
  sim.settingsCatalogPolicy(name, { timeout: 5 }, { assignments });
const access = (conditions: object) =>
  sim.conditionalAccessPolicy('Subject', conditions, { state: 'disabled' });
const everyone = sim.assignedToAll('Devices');

test.each<[string, string, sim.GraphObject, object]>([
  [
    'an excluded group',
    CATALOG,
    lock('Subject', everyone, sim.excluding(GONE)),
    { assignments: [{ target: everyone.target }] },
  ],
  [
    'an excluded user',
    ACCESS,
    access({ users: { excludeUsers: [GONE] } }),
    { conditions: { users: { excludeUsers: [] } } },
  ],
  [
    'its only included group',
    ACCESS,
    access({ users: { includeUsers: [], includeGroups: [GONE] } }),
    { conditions: { users: { includeUsers: ['None'], includeGroups: [] } } },
  ],
  [
    'its only app',
    ACCESS,
    access({ applications: { includeApplications: [GONE] } }),
    { conditions: { applications: { includeApplications: ['None'] } } },
  ],
  [
    'a required app',
    'deviceEnrollmentConfigurations',
    {
      ...graphType('windows10EnrollmentCompletionPageConfiguration'),
      displayName: 'Subject',
      priority: 1,
      selectedMobileAppIds: [GONE],
    },
    { selectedMobileAppIds: [] },
  ],
  [
    'a member',
    'policySets',
    {
      displayName: 'Subject',
      items: [{ ...graphType('mobileAppPolicySetItem'), payloadId: GONE }],
    },
    { items: [] },
  ],
])(
  'a policy goes back into its own tenant without %s that is gone',
  async (_what, type, policy, written) => {
    const { source } = standard;
    source.microsoft.put(type, policy);
    const backup = await source.backUp([type]);
    source.microsoft.objects(type).clear();

    const restore = await TestRestore.reviewed(source, backup);
    expect(await checksOf(restore)).toEqual([
      expect.stringMatching(/^WARNING restore_reference_dropped: .* no longer exists/),
    ]);
    expect((await restore.execute()).resultAttention.state).toBe('COMPLETED');
    expect(stored(source, type)).toMatchObject([written]);
  },
);

test('an exclusion that was deleted since is dropped at home, and still blocks elsewhere', async () => {
  const { source, customer } = standard;
  const kiosks = source.microsoft.addGroup('Kiosks');
  source.microsoft.put(CATALOG, lock('Subject', everyone, sim.excluding(kiosks)));
  await standard.hold(source);
  await standard.baseline.assign(customer);
  source.microsoft.groups.delete(kiosks);
  source.microsoft.objects(CATALOG).clear();
  for (const tenant of [source, customer]) await judged(tenant);

  expect(await checksOf(await fixOf(source))).toEqual([
    expect.stringMatching(/^WARNING restore_reference_dropped/),
    expect.stringMatching(/^WARNING restore_baseline_outdated/),
  ]);
  expect(await checksOf(await fixOf(customer))).toEqual([
    expect.stringMatching(/^BLOCKING restore_exclusion_unresolved/),
  ]);
});

test('a dead exclusion is no drift at home, and can be skipped where its name is ambiguous', async () => {
  const { source } = standard;
  const kiosks = source.microsoft.addGroup('Kiosks');
  source.microsoft.put(CATALOG, lock('Subject', everyone, sim.excluding(kiosks)));
  const backup = await source.backUp([CATALOG]);
  await standard.hold(source);
  source.microsoft.groups.delete(kiosks);
  expect(await judged(source)).toEqual(IN_LINE);

  source.microsoft.objects(CATALOG).clear();
  for (let count = 0; count < 2; count++) source.microsoft.addGroup('Kiosks');
  const restore = await TestRestore.reviewed(source, backup);
  expect(await checksOf(restore)).toEqual([expect.stringMatching(/^BLOCKING .* several share/)]);
  await restore.update({ groupMapping: [{ sourceGroupId: kiosks, targetGroupId: 'SKIP' }] });
  expect(await checksOf(await restore.review())).toEqual([
    expect.stringMatching(/^WARNING restore_reference_dropped/),
  ]);
});

test('a policy in force never loses its allowed locations or its only control', async () => {
  const { source } = standard;
  const { microsoft } = source;
  const location = microsoft.put('namedLocations', {
    ...graphType('countryNamedLocation'),
    displayName: 'Allowed',
  });
  microsoft.app.roles.push('Agreement.Read.All');
  const terms = microsoft.directory.add('termsOfUse', 'Guests');
  const policy = (excludeLocations: string[], termsOfUse: string[]) =>
    sim.conditionalAccessPolicy(
      'Subject',
      { locations: { includeLocations: ['All'], excludeLocations } },
      { grantControls: { operator: 'OR', termsOfUse } },
    );
  const id = microsoft.put(ACCESS, policy([location], [terms]));
  const backup = await source.backUp([ACCESS]);
  microsoft.objects('namedLocations').clear();
  microsoft.directory.entries('termsOfUse').clear();
  microsoft.patch(
    ACCESS,
    id,
    policy(['AllTrusted'], [microsoft.directory.add('termsOfUse', 'New')]),
  );

  const checks = await checksOf(await TestRestore.reviewed(source, backup));
  expect(checks.filter((check) => check.startsWith('BLOCKING'))).toEqual([
    expect.stringContaining('"Allowed"'),
    expect.stringContaining('"Guests"'),
  ]);
});

test("a finding's fix does not drop what the tenant has on record", async () => {
  const { source } = standard;
  const filterId = source.microsoft.put('assignmentFilters', sim.assignmentFilter('Corporate'));
  source.microsoft.put(
    CATALOG,
    lock('Subject', sim.assignedTo(source.microsoft.addGroup('Staff'), { filterId })),
  );
  await source.backUp();
  await standard.baseline.update({ policyTypes: [CATALOG] });
  await standard.hold(source);
  for (const type of [CATALOG, 'assignmentFilters']) source.microsoft.objects(type).clear();
  await judged(source);
  expect(await checksOf(await fixOf(source))).toEqual([
    expect.stringMatching(/^BLOCKING restore_filter_unresolved/),
  ]);
});

test("an export of the tenant's own policy goes back like its backup", async () => {
  const { source } = standard;
  const policy = lock('Subject', everyone, sim.excluding(GONE));
  const id = source.microsoft.put(CATALOG, policy);
  await source.backUp([CATALOG]);
  source.microsoft.objects(CATALOG).clear();
  const imported = await source.import(JSON.stringify({ ...policy, id }));
  expect(await checksOf(await TestRestore.reviewed(source, imported))).toEqual([
    expect.stringMatching(/^WARNING restore_reference_dropped/),
  ]);
});

test('a policy that names itself goes back, and two that name each other are blocked', async () => {
  const { source } = standard;
  const ids = ['A', 'B', 'Self'].map((displayName) =>
    source.microsoft.put(PROFILES, { ...graphType('iosCustomConfiguration'), displayName }),
  );
  [1, 0, 2].forEach((other, at) => source.microsoft.patch(PROFILES, ids[at], { uses: ids[other] }));
  const backup = await source.backUp([PROFILES]);
  source.microsoft.objects(PROFILES).clear();
  expect(await checksOf(await TestRestore.reviewed(source, backup))).toEqual([
    expect.stringContaining('It needs "B", which is blocked'),
    expect.stringContaining('It needs "A", which needs it in turn'),
  ]);
  const { tally } = await TestRestore.executed(source, backup, { only: ['A', 'Self'] });
  expect(tally).toMatchObject({ verifiedCount: 2 });
});

test("an id that Microsoft gives to every tenant does not make a policy the target's own", async () => {
  const builtIn = {
    ...graphType('managedIOSStoreApp'),
    id: GONE,
    displayName: 'Outlook',
    appAvailability: 'global',
  };
  const { source, customer } = standard;
  const assignments = [everyone, sim.excluding(source.microsoft.addGroup('Kiosks'))];
  source.microsoft.put('mobileApps', { ...builtIn, assignments });
  customer.microsoft.put('mobileApps', builtIn);
  for (const set of [
    await source.backUp(['mobileApps']),
    await customer.import(JSON.stringify({ ...builtIn, assignments })),
  ]) {
    expect(await checksOf(await TestRestore.reviewed(customer, set))).toEqual([
      expect.stringMatching(/^BLOCKING restore_exclusion_unresolved/),
    ]);
  }
});

test('an exclusion that could not be looked up is not taken for dead', async () => {
  const { source } = standard;
  source.microsoft.put(
    CATALOG,
    lock('Subject', everyone, sim.excluding(source.microsoft.addGroup('Kiosks'))),
  );
  const backup = await source.backUp([CATALOG]);
  source.microsoft.objects(CATALOG).clear();
  source.microsoft.faults.add({ match: /^groups/, status: 403 });
  expect(await checksOf(await TestRestore.reviewed(source, backup))).toEqual([
    expect.stringMatching(/^BLOCKING restore_target_unreadable/),
  ]);
});

test('a baseline does not ask a customer for what its source had already deleted', async () => {
  standard.source.microsoft.put(CATALOG, lock('Subject', everyone, sim.excluding(GONE)));
  await standard.hold();
  await (await fixOf(standard.customer)).execute();
  expect(await judged(standard.customer)).toEqual(IN_LINE);
});

describe('leaving out what is blocked', () => {
  const leaveOut = async ({ target: input }: TestRestore) =>
    (await app.owner.run(op.LeaveOutBlockedItemsDocument, { input })).leaveOutBlockedItems;

  beforeEach(() => {
    const { microsoft } = standard.source;
    const blocked = microsoft.put(PROFILES, {
      ...graphType('iosVpnConfiguration'),
      displayName: 'VPN',
      assignments: [everyone, sim.excluding(microsoft.addGroup('Kiosks'))],
    });
    const payloadId = microsoft.put(PROFILES, {
      ...graphType('iosEasEmailProfileConfiguration'),
      displayName: 'Mail',
      perAppVPNProfileId: blocked,
    });
    microsoft.put('policySets', {
      displayName: 'All',
      items: [{ ...graphType('deviceConfigurationPolicySetItem'), payloadId }],
    });
    microsoft.put('mobileApps', { ...graphType('webApp'), displayName: 'Free' });
  });

  test.each<[string, () => Promise<TestRestore>]>([
    [
      'a backup',
      async () => TestRestore.reviewed(standard.customer, await standard.source.backUp()),
    ],
    ['findings', () => standard.hold().then(() => fixOf(standard.customer))],
  ])('takes what depends on it along, in a restore of %s', async (_origin, prepare) => {
    const restore = await prepare();
    expect(await checksOf(restore)).toContain(
      'BLOCKING restore_dependency_failed: It needs "Mail", which is blocked.',
    );
    expect((await leaveOut(restore)).userErrors).toEqual([]);
    expect((await restore.read()).safetyAssessment.primaryNextAction).toBe('rerun_checks');
    expect((await leaveOut(restore)).userErrors).toMatchObject([
      { message: expect.stringContaining('Run the checks') },
    ]);

    const { items, resultAttention } = await (await restore.review()).execute();
    expect(items.nodes.filter(({ outcome }) => outcome === 'APPLIED')).toMatchObject([
      { displayName: 'Free' },
    ]);
    expect(resultAttention.state).toBe('COMPLETED');
  });

  test('is refused if nothing would be left', async () => {
    const restore = await TestRestore.reviewed(
      standard.customer,
      await standard.source.backUp([PROFILES]),
    );
    expect((await leaveOut(restore)).userErrors).toMatchObject([
      { code: 'INVALID_STATE', message: expect.stringContaining('Every item') },
    ]);
  });
});
