import * as sim from '../../../src/simulator';
import { useApp } from '../../support/app';
import { acceptRisk, findingsOf } from '../../support/baseline';
import { graphType } from '../../support/policies';
import { stored, TestRestore } from '../../support/restore';
import { checksOf, fixOf, IN_LINE, judged, openFindings, Standard } from '../../support/standard';

const app = useApp();
const standard = new Standard();
const CATALOG = 'configurationPolicies';
const APPS = 'mobileApps';

beforeEach(() => standard.start(app));

const lock = (...assignments: sim.GraphObject[]) =>
  sim.settingsCatalogPolicy(
    'Lock',
    { timeout: 5 },
    { assignments: [sim.assignedToAll('Devices'), ...assignments] },
  );

async function acceptAll() {
  const operator = await standard.workspace.member('OPERATOR');
  for (const { id } of await openFindings(standard.customer))
    await acceptRisk(standard.customer, operator, id);
}

const statuses = async () => (await findingsOf(standard.customer)).map(({ status }) => status);

describe('groups', () => {
  let policyIds: string[];
  let groupIds: string[];

  beforeEach(() => {
    groupIds = standard.both.map((microsoft) => microsoft.addGroup('Kiosks'));
    policyIds = standard.both.map((microsoft, at) =>
      microsoft.put(CATALOG, lock(sim.excluding(groupIds[at]))),
    );
  });

  function moveToNamesake(at: number) {
    const microsoft = standard.both[at];
    microsoft.patch(CATALOG, policyIds[at], lock(sim.excluding(microsoft.addGroup('Kiosks'))));
  }

  test('an exclusion that moves to a namesake is drift in the source, which a restore mends', async () => {
    const { source } = standard;
    await standard.hold(source);
    moveToNamesake(0);
    expect((await judged(source)).drift).toEqual([
      expect.stringMatching(/^Lock: assignments.exclusionGroup.Kiosks \(/),
    ]);
    await (await fixOf(source)).execute();
    expect(await judged(source)).toEqual(IN_LINE);
  });

  test('and a gap in another tenant, until only one group has the name', async () => {
    expect(await standard.hold()).toEqual(IN_LINE);
    moveToNamesake(1);
    expect(await judged(standard.customer)).toEqual({
      drift: [],
      gaps: [expect.stringContaining('More than one group may be called "Kiosks"')],
      isPositive: false,
    });
    standard.customer.microsoft.groups.delete(groupIds[1]);
    expect(await judged(standard.customer)).toEqual(IN_LINE);
  });

  test('an accepted exclusion does not cover a namesake', async () => {
    standard.source.microsoft.patch(CATALOG, policyIds[0], lock());
    await standard.hold();
    await acceptAll();
    standard.customer.microsoft.addGroup('Kiosks');
    await judged(standard.customer);
    expect(await statuses()).toEqual(['RISK_ACCEPTED']);
    moveToNamesake(1);
    await judged(standard.customer);
    expect(await statuses()).toEqual(['REOPENED']);
  });

  test('a filter that a restore made anew is the same, and one that took over its name is not', async () => {
    const { source } = standard;
    const addFilter = () =>
      source.microsoft.put('assignmentFilters', sim.assignmentFilter('Corporate'));
    const use = (filterId: string) =>
      source.microsoft.patch(
        CATALOG,
        policyIds[0],
        lock(sim.assignedTo(groupIds[0], { filterId })),
      );
    const first = addFilter();
    use(first);
    await standard.hold(source);
    source.microsoft.patch('assignmentFilters', first, { displayName: 'Old' });
    use(addFilter());
    expect((await judged(source)).gaps).toEqual([expect.stringContaining('has been replaced')]);
    source.microsoft.objects('assignmentFilters').delete(first);
    expect(await judged(source)).toEqual(IN_LINE);
  });

  test('a name too long to search for is still known to be unique', async () => {
    standard.both.forEach(
      ({ groups }, at) => (groups.get(groupIds[at])!.displayName = 'K'.repeat(200)),
    );
    expect(await standard.hold()).toEqual(IN_LINE);
  });

  test('a name that two groups of the source share is not mapped by guessing', async () => {
    standard.source.microsoft.addGroup('Kiosks');
    const restore = await TestRestore.reviewed(standard.customer, await standard.source.backUp());
    expect(await checksOf(restore)).toContainEqual(
      expect.stringMatching(/^BLOCKING .* several share/),
    );
  });

  test('a group, a filter or a tag that is renamed in the source is no drift in its policies', async () => {
    const { source } = standard;
    const { microsoft } = source;
    const filterId = microsoft.put('assignmentFilters', sim.assignmentFilter('Corporate'));
    const tag = microsoft.put('roleScopeTags', { displayName: 'Europe' });
    microsoft.patch(CATALOG, policyIds[0], {
      ...lock(sim.assignedTo(groupIds[0], { filterId })),
      roleScopeTagIds: [tag],
    });
    await standard.hold(source);

    microsoft.groups.get(groupIds[0])!.displayName = 'Shared devices';
    expect(await judged(source)).toEqual(IN_LINE);
    microsoft.patch('assignmentFilters', filterId, { displayName: 'Owned' });
    microsoft.patch('roleScopeTags', tag, { displayName: 'EMEA' });
    expect((await judged(source)).drift).toEqual(['EMEA: displayName', 'Owned: displayName']);
  });

  test('a group that takes over the name of a renamed one is not taken for it', async () => {
    const { source } = standard;
    await standard.hold(source);
    source.microsoft.groups.get(groupIds[0])!.displayName = 'Old kiosks';
    moveToNamesake(0);
    expect(await judged(source)).toMatchObject({
      gaps: [expect.stringContaining('has been replaced')],
      isPositive: false,
    });
  });
});

test('users are the same by their account, once one has been mapped', async () => {
  const ACCESS = 'conditionalAccessPolicies';
  const ids = standard.both.map((microsoft, at) => {
    const users = {
      excludeUsers: [microsoft.addUser('Emergency', `emergency@tenant${at}.example`)],
    };
    return microsoft.put(
      ACCESS,
      sim.conditionalAccessPolicy('MFA', { users }, { state: 'disabled' }),
    );
  });
  expect(await standard.hold()).toEqual(IN_LINE);
  standard.customer.microsoft.patch(ACCESS, ids[1], {
    grantControls: { operator: 'OR', builtInControls: ['block'] },
  });
  await judged(standard.customer);
  await (await fixOf(standard.customer)).execute();
  expect(await judged(standard.customer)).toEqual(IN_LINE);
});

test("an app that borrows the name of one of Microsoft's is another app", async () => {
  standard.both.forEach((microsoft, at) => {
    const appId = microsoft.directory.addApplication(
      'Enrollment',
      at ? undefined : 'd4ebce55-015a-49b5-a083-c84d1797ae8c',
    );
    const applications = { includeApplications: ['All'], excludeApplications: [appId] };
    microsoft.put(
      'conditionalAccessPolicies',
      sim.conditionalAccessPolicy('MFA', { applications }),
    );
  });
  expect((await standard.hold()).drift).toEqual([
    'MFA: conditions/applications/excludeApplications',
  ]);
});

describe('apps', () => {
  const CONFIGURATIONS = 'mobileAppConfigurations';
  const addApp = (microsoft: sim.SimulatedTenant, subtype: string) =>
    microsoft.put(APPS, { ...graphType(subtype), displayName: 'Outlook' });
  const configuration = (appId: string) => ({
    ...graphType('iosMobileAppConfiguration'),
    displayName: 'Mail',
    targetedMobileApps: [appId],
  });

  beforeEach(() => {
    const { microsoft } = standard.source;
    microsoft.put(CONFIGURATIONS, configuration(addApp(microsoft, 'iosStoreApp')));
  });

  test('a configuration is bound to the app of its platform', async () => {
    const { source, customer } = standard;
    const backup = await source.backUp([CONFIGURATIONS]);
    addApp(customer.microsoft, 'androidManagedStoreApp');
    expect(await checksOf(await TestRestore.reviewed(customer, backup))).toEqual([
      'BLOCKING restore_reference_unresolved: App "Outlook" is not in the tenant.',
    ]);

    const forIos = addApp(customer.microsoft, 'iosVppApp');
    await TestRestore.executed(customer, backup);
    expect(stored(customer, CONFIGURATIONS)).toMatchObject([configuration(forIos)]);
  });

  test('the app of another platform is another app', async () => {
    const { microsoft } = standard.customer;
    microsoft.put(CONFIGURATIONS, configuration(addApp(microsoft, 'androidStoreApp')));
    expect((await standard.hold()).drift.sort()).toEqual([
      'Mail: targetedMobileApps',
      'Outlook: MISSING',
      'Outlook: UNEXPECTED',
    ]);
  });
});

describe('a match that a compare has made', () => {
  let ids: string[];

  beforeEach(async () => {
    ids = standard.both.map((microsoft) => microsoft.put(CATALOG, lock()));
    await standard.hold();
  });

  test('outlasts a rename and a failed reading, so that the fix adds no copy', async () => {
    const { customer } = standard;
    customer.microsoft.patch(CATALOG, ids[1], { name: 'Our own lock' });
    customer.microsoft.faults.add({ match: /configurationPolicies/, status: 400 });
    await judged(customer);
    customer.microsoft.faults.clear();
    expect((await judged(customer)).drift).toEqual(['Our own lock: name']);

    await (await fixOf(customer)).execute();
    expect(stored(customer, CATALOG)).toMatchObject([{ id: ids[1], name: 'Lock' }]);
  });

  test('outlasts a rename in the baseline', async () => {
    standard.source.microsoft.patch(CATALOG, ids[0], { name: 'Screen lock' });
    await standard.baseline.capture({ tenantId: standard.source.id });
    expect((await judged(standard.customer)).drift).toEqual(['Lock: name']);
  });

  test('keeps its accepted risk when both sides are renamed', async () => {
    standard.customer.microsoft.patch(CATALOG, ids[1], { description: 'Ours' });
    await judged(standard.customer);
    await acceptAll();
    standard.both.forEach((microsoft, at) => microsoft.patch(CATALOG, ids[at], { name: 'Screen' }));
    await standard.baseline.capture({ tenantId: standard.source.id });
    for (let round = 0; round < 2; round++) await judged(standard.customer);
    expect(await statuses()).toEqual(['RISK_ACCEPTED']);
  });

  test('gives way to a newcomer with the very name', async () => {
    const { microsoft } = standard.customer;
    microsoft.patch(CATALOG, ids[1], { name: 'Lock (old)' });
    microsoft.put(CATALOG, lock());
    expect((await judged(standard.customer)).drift).toEqual(['Lock (old): UNEXPECTED']);
  });

  test('gives way to a namesake once its policy is deleted', async () => {
    const { microsoft } = standard.customer;
    microsoft.objects(CATALOG).clear();
    microsoft.put(CATALOG, lock());
    expect(await judged(standard.customer)).toEqual(IN_LINE);
  });
});
