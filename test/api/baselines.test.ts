import { DAY } from '../../src/platform/clock';
import { compare as compareRun } from '../../src/modules/baselines/compare/compare.job';
import { systemContext } from '../../src/modules/core';
import { executeRun, operationRuns } from '../../src/modules/operations';
import { dispatchDueSchedules } from '../../src/modules/schedules';
import * as sim from '../../src/simulator';
import * as op from '../generated/operations';
import { useApp } from '../support/app';
import {
  acceptRisk,
  compare,
  findingsOf,
  gapsOf,
  governanceOf,
  TestBaseline,
} from '../support/baseline';
import { dumpRows } from '../support/database';
import { rulesPolicy } from '../support/rules-policy';
import { finished, TestWorkspace, type TestTenant } from '../support/workspace';
import { zipOf } from '../support/zip';

const app = useApp();
const CATALOG = 'configurationPolicies';
const PROFILES = 'deviceConfigurations';
let workspace: TestWorkspace;
let baseline: TestBaseline;

beforeEach(async () => {
  workspace = await TestWorkspace.create(app);
  baseline = await TestBaseline.create(workspace);
});

const drift = async (tenant: TestTenant) =>
  (await findingsOf(tenant, { tab: 'NEEDS_ACTION' })).map(
    (one) => `${one.changeKind} ${one.subjectName}`,
  );
const gapCodes = async (tenant: TestTenant) =>
  (await gapsOf(tenant)).map((gap) => `${gap.reason.internalCode} ${gap.subjectName}`);

async function acceptOnlyFinding(tenant: TestTenant) {
  const [finding, ...others] = await findingsOf(tenant);
  expect(others).toEqual([]);
  await acceptRisk(tenant, await workspace.member('OPERATOR'), finding.id);
}

describe('a connected tenant', () => {
  let source: TestTenant;
  let tenant: TestTenant;
  let own: ReturnType<typeof stock>;

  /** The same configuration each time, under ids of the tenant's own. */
  function stock({ microsoft }: TestTenant, reversed = false) {
    const inOrder = <Item>(items: Item[]) => (reversed ? items.toReversed() : items);
    const staff = microsoft.addGroup('Staff');
    const kiosks = microsoft.addGroup('Kiosks');
    const filterId = microsoft.put('assignmentFilters', sim.assignmentFilter('Corporate'));
    const assignments = inOrder([sim.assignedTo(staff, { filterId }), sim.excluding(kiosks)]);
    const values = Object.fromEntries(inOrder(Object.entries({ timeout: 5, attempts: 3 })));
    const lock = microsoft.put(CATALOG, sim.settingsCatalogPolicy('Lock', values, { assignments }));
    const vpn = microsoft.put(
      PROFILES,
      sim.customProfile('VPN', { './Key': 'first-key', './Port': 1 }),
    );
    const description = `Syncs ${microsoft.directoryId}`;
    const sync = microsoft.put(
      CATALOG,
      sim.settingsCatalogPolicy('Sync', { on: 1 }, { description }),
    );
    return { staff, kiosks, filterId, lock, vpn, sync };
  }

  function setVpn(key: string, port = 1) {
    const profile = sim.customProfile('VPN', { './Key': key, './Port': port }, { id: own.vpn });
    tenant.microsoft.put(PROFILES, profile);
  }

  beforeEach(async () => {
    source = await workspace.addConnectedTenant('Secret source');
    tenant = await workspace.addConnectedTenant('Customer');
    stock(source);
    own = stock(tenant, true);
    await baseline.update({
      policyTypes: [CATALOG, PROFILES, 'assignmentFilters', 'roleScopeTags'],
    });
    await baseline.capture({ tenantId: source.id });
    await baseline.assign(tenant);
  });

  test('with other ids, order, secret references and directory has no finding', async () => {
    tenant.microsoft.put('deviceCompliancePolicies', sim.compliancePolicy('Out of scope'));
    expect(await governanceOf(tenant)).toMatchObject({ stateFamily: 'UNAVAILABLE' });

    await app.owner.change(op.CompareBaselineDocument, { input: { tenantId: tenant.id } });
    expect(await governanceOf(tenant)).toMatchObject({ stateFamily: 'IN_PROGRESS' });
    await app.settle();

    expect(await findingsOf(tenant)).toEqual([]);
    expect(await governanceOf(tenant)).toMatchObject({
      stateFamily: 'POSITIVE',
      positiveClaimAllowed: true,
      stats: { subjectCount: 4, matchingCount: 4, evidenceGapCount: 0 },
    });
    app.clock.advance(7 * DAY + 1);
    expect(await governanceOf(tenant)).toMatchObject({ stateFamily: 'STALE' });
  });

  test('shows each way in which assignments can change, unless they are not to count', async () => {
    const toStaff = sim.assignedTo(own.staff, { filterId: own.filterId });
    const allDevices = { target: { '@odata.type': '#microsoft.graph.allDevicesAssignmentTarget' } };
    const cases: [object[], string[]][] = [
      [[toStaff], ['REMOVED assignments/exclusionGroup/Kiosks']],
      [
        [allDevices, sim.excluding(own.kiosks)],
        ['ADDED assignments/allDevices', 'REMOVED assignments/group/Staff'],
      ],
      [[], ['REMOVED assignments/exclusionGroup/Kiosks', 'REMOVED assignments/group/Staff']],
    ];
    for (const [assignments, expected] of cases) {
      tenant.microsoft.patch(CATALOG, own.lock, { assignments });
      await compare(tenant);
      const [finding, ...others] = await findingsOf(tenant);
      expect(finding.changes.map(({ kind, path }) => `${kind} ${path}`)).toEqual(expected);
      expect(others).toEqual([]);
    }

    await baseline.update({ compareAssignments: false });
    await compare(tenant);
    expect(await findingsOf(tenant)).toMatchObject([{ status: 'CLOSED' }]);
  });

  test('is read afresh, so a deleted policy is missing although the backup holds it', async () => {
    await tenant.backUp([CATALOG]);
    tenant.microsoft.objects(CATALOG).delete(own.lock);
    tenant.microsoft.put(CATALOG, sim.settingsCatalogPolicy('Extra', { on: 1 }));
    await compare(tenant);
    expect(await drift(tenant)).toEqual(['UNEXPECTED Extra', 'MISSING Lock']);

    const [extra, lock] = await findingsOf(tenant);
    const { restoreRun } = await app.owner.change(op.PrepareFindingRestoreDocument, {
      input: { findingIds: [lock.id] },
    });
    expect(restoreRun).toMatchObject({
      tenant: { id: tenant.id },
      items: { nodes: [{ displayName: 'Lock' }] },
    });
    const input = { findingIds: [extra.id] };
    expect(await app.owner.errorCodes(op.PrepareFindingRestoreDocument, { input })).toEqual([
      'INVALID_STATE',
    ]);
  });

  test('has a changed secret reported but never shown, and a second change is further drift', async () => {
    setVpn('second-key');
    await compare(tenant);
    const [finding] = await findingsOf(tenant);
    expect(finding.changes).toMatchObject([{ kind: 'CHANGED', before: '****', after: '****' }]);

    await acceptRisk(tenant, await workspace.member('OPERATOR'), finding.id);
    setVpn('third-key');
    await compare(tenant);
    expect(await findingsOf(tenant)).toMatchObject([{ status: 'REOPENED' }]);
    expect(JSON.stringify(await dumpRows(app.services.db))).not.toMatch(/(first|second|third)-key/);
  });

  test('has an unreadable secret as a gap, which hides neither other drift nor its fix', async () => {
    tenant.microsoft.faults.add({ match: /getOmaSettingPlainTextValue/, status: 403 });
    setVpn('first-key', 2);
    await compare(tenant);
    expect(await drift(tenant)).toEqual(['DIFFERENT VPN']);

    setVpn('first-key', 1);
    await compare(tenant);
    expect(await findingsOf(tenant)).toMatchObject([{ status: 'RESOLVED' }]);
    expect(await gapCodes(tenant)).toEqual(['compare_settings_unknown VPN']);
    expect(await governanceOf(tenant)).toMatchObject({ stateFamily: 'CAUTION' });
  });

  test('is not in line while an accepted, unexpected policy cannot be read', async () => {
    const id = tenant.microsoft.put(CATALOG, sim.settingsCatalogPolicy('Extra', { on: 1 }));
    await compare(tenant);
    await acceptOnlyFinding(tenant);
    tenant.microsoft.faults.add({ match: new RegExp(`${id}.*/settings`), status: 403 });
    await compare(tenant);

    expect(await findingsOf(tenant)).toMatchObject([{ status: 'RISK_ACCEPTED' }]);
    expect(await gapCodes(tenant)).toEqual(['compare_settings_unknown Extra']);
    expect(await governanceOf(tenant)).toMatchObject({ stateFamily: 'CAUTION' });
  });

  test.each([
    ['its absence', () => void tenant.microsoft.objects(PROFILES).delete(own.vpn)],
    ['a secret, with nothing else changed,', () => setVpn('second-key', 2)],
  ])('has no exception for %s that was not on show when one was asked for', async (_, depart) => {
    depart();
    await compare(tenant);
    tenant.microsoft.faults.add({ match: /getOmaSettingPlainTextValue/, status: 403 });
    setVpn('second-key', 2);
    await compare(tenant);
    await acceptOnlyFinding(tenant);

    tenant.microsoft.faults.clear();
    depart();
    await compare(tenant);
    expect(await findingsOf(tenant)).toMatchObject([{ status: 'REOPENED' }]);
  });

  test('keeps an exception through a time in which an accepted secret is unread', async () => {
    setVpn('second-key', 2);
    await compare(tenant);
    await acceptOnlyFinding(tenant);
    tenant.microsoft.faults.add({ match: /getOmaSettingPlainTextValue/, status: 403 });
    await compare(tenant);
    await acceptOnlyFinding(tenant);

    tenant.microsoft.faults.clear();
    await compare(tenant);
    expect(await findingsOf(tenant)).toMatchObject([{ status: 'RISK_ACCEPTED' }]);
  });

  test.each([
    ['the type', /configurationPolicies(\?|$)/],
    ['the settings', /\/settings/],
  ])('neither opens nor resolves a finding when %s cannot be read', async (_what, match) => {
    tenant.microsoft.put(
      CATALOG,
      sim.settingsCatalogPolicy(
        'Sync',
        { on: 0 },
        { id: own.sync, description: `Syncs ${tenant.microsoft.directoryId}` },
      ),
    );
    await compare(tenant);
    tenant.microsoft.faults.add({ match, status: 403 });

    expect(await compare(tenant)).toMatchObject({ outcome: 'PARTIALLY_SUCCEEDED' });
    expect(await findingsOf(tenant)).toMatchObject([{ subjectName: 'Sync', status: 'NEW' }]);
    expect((await gapsOf(tenant)).map((gap) => gap.subjectName)).toEqual(['Lock', 'Sync']);
  });

  test('needs action when nothing could be read, though the last result was good', async () => {
    await compare(tenant);
    tenant.microsoft.faults.add({ match: /./, status: 403 });
    expect(await compare(tenant)).toMatchObject({ outcome: 'BLOCKED' });
    expect(await governanceOf(tenant)).toMatchObject({
      stateFamily: 'ACTION_REQUIRED',
      compareState: 'FAILED',
      nextAction: { kind: 'OPERATION_DETAIL' },
    });
  });

  test('has drifted when an assigned group was deleted', async () => {
    tenant.microsoft.groups.delete(own.staff);
    await compare(tenant);
    expect(await drift(tenant)).toEqual(['DIFFERENT Lock']);
    expect(await gapsOf(tenant)).toEqual([]);
  });

  test('has two policies of one name as a gap, not as a guess', async () => {
    tenant.microsoft.put(CATALOG, sim.settingsCatalogPolicy('Lock', { timeout: 99 }));
    await compare(tenant);
    expect(await findingsOf(tenant)).toEqual([]);
    expect(await gapCodes(tenant)).toEqual(['compare_match_ambiguous Lock']);
  });

  test('tells its own members nothing of the source', async () => {
    tenant.microsoft.patch(CATALOG, own.sync, { description: 'Syncs nothing' });
    await baseline.assign(source);
    const member = await workspace.member('MANAGER', [tenant.id]);
    const input = { baselineProfileId: baseline.id };
    const started = await member.change(op.CompareBaselineTenantsDocument, { input });
    await app.settle();

    const seen = {
      started,
      profile: await baseline.detail(member),
      findings: await findingsOf(tenant, {}, member),
    };
    expect(seen).toMatchObject({
      started: { operationRuns: [{ tenant: { name: 'Customer' } }] },
      profile: { activeSnapshot: { sourceTenant: null, itemCount: 4 } },
      findings: [{ baselineVersion: null, changes: [{ path: 'description' }] }],
    });
    expect(JSON.stringify(seen)).not.toMatch(
      new RegExp(`Secret source|${source.microsoft.directoryId}`),
    );
    expect((await baseline.detail()).activeSnapshot!.sourceTenant).toEqual({
      name: 'Secret source',
    });
  });

  test('is compared after a scheduled backup', async () => {
    await app.owner.change(op.ScheduleBackupBeforeCompareDocument, { tenantId: tenant.id });
    tenant.microsoft.objects(CATALOG).delete(own.lock);
    app.clock.set(new Date(app.clock.now().getTime() + DAY).setUTCHours(2, 0, 0, 0));
    await dispatchDueSchedules(systemContext(app.services));
    await app.settle();
    expect(await drift(tenant)).toEqual(['MISSING Lock']);
  });
});

describe('an imported tenant', () => {
  const policy = (name: string, values: Record<string, number> = { on: 1 }, rest = {}) => ({
    '@odata.type': '#microsoft.graph.deviceManagementConfigurationPolicy',
    ...sim.settingsCatalogPolicy(name, values, rest),
  });
  const RELEASE_1 = {
    'Same.json': policy('Same'),
    'Renamed - v1.0.json': policy('Renamed - v1.0'),
    'Tuned - v1.0.json': policy('Tuned - v1.0', { on: 1, level: 2 }),
    'Dropped.json': policy('Dropped'),
    'Disk_ OS - v1.0.json': policy('Disk: OS - v1.0'),
  };
  const RELEASE_2 = {
    'Same.json': policy('Same'),
    'Renamed - v2.0.json': policy('Renamed - v2.0'),
    'Tuned - v2.0.json': policy('Tuned - v2.0', { on: 1, level: 3 }),
    'Added.json': policy('Added'),
    'Customer/Disk_ OS - v2.0.json': '{"name": "Disk',
  };
  let source: TestTenant;
  let tenant: TestTenant;

  async function load(target: TestTenant, files: Parameters<typeof zipOf>[0]) {
    app.clock.advance(1000);
    return (await target.import(await zipOf(files), app.clock.now())).backupSet!.id;
  }

  async function publish(files: Parameters<typeof zipOf>[0]) {
    return baseline.capture({ backupSetId: await load(source, files) });
  }

  beforeEach(async () => {
    source = await workspace.addTenant('Releases');
    tenant = await workspace.addTenant('Customer');
    await publish(RELEASE_1);
    await baseline.assign(tenant);
  });

  test('is compared on import, across version suffixes, with a damaged file as a gap', async () => {
    expect(await compare(tenant)).toMatchObject({
      reason: { internalCode: 'compare_no_evidence' },
    });
    await load(tenant, RELEASE_2);

    expect(await findingsOf(tenant)).toMatchObject([
      { subjectName: 'Added', changeKind: 'UNEXPECTED', severity: 'LOW' },
      { subjectName: 'Dropped', changeKind: 'MISSING', severity: 'HIGH' },
      {
        subjectName: 'Tuned - v2.0',
        severity: 'MEDIUM',
        changes: [{ path: 'settings/level', kind: 'CHANGED', before: 2, after: 3 }],
      },
    ]);
    expect(await gapCodes(tenant)).toEqual(['compare_file_unreadable Disk: OS - v1.0']);
  });

  test("is not blamed for a policy that is in one of the baseline's damaged files", async () => {
    expect(await publish(RELEASE_2)).toMatchObject({ outcome: 'PARTIALLY_SUCCEEDED' });
    await load(tenant, RELEASE_1);
    expect(await drift(tenant)).toEqual([
      'MISSING Added',
      'UNEXPECTED Dropped',
      'DIFFERENT Tuned - v1.0',
    ]);
    expect(await gapCodes(tenant)).toEqual(['baseline_incomplete Disk_ OS - v2.0.json']);
  });

  test("keeps a finding whose policy is damaged in the baseline's next release", async () => {
    await load(tenant, { ...RELEASE_1, 'Disk_ OS - v1.0.json': policy('Disk: OS', { on: 0 }) });
    await publish(RELEASE_2);
    await compare(tenant);
    expect(await drift(tenant)).toContain('DIFFERENT Disk: OS');
  });

  test('drifts further when the accepted value moves to another entry of a list', async () => {
    const rules = (entries: string) => ({
      'Rules.json': policy('Rules', {}, rulesPolicy(entries)),
    });
    await publish(rules('a9 b9'));
    await load(tenant, rules('a1 b9'));
    await acceptOnlyFinding(tenant);
    await load(tenant, rules('a9 b1'));
    expect(await findingsOf(tenant)).toMatchObject([{ status: 'REOPENED' }]);
  });

  test('is not put right by going back to an older backup', async () => {
    await load(tenant, RELEASE_1);
    const backupSetId = await load(tenant, RELEASE_2);
    await app.owner.change(op.ArchiveBackupSetDocument, { backupSetId });

    expect(await compare(tenant)).toMatchObject({
      outcome: 'BLOCKED',
      reason: { internalCode: 'compare_evidence_older' },
    });
    expect(await drift(tenant)).toContain('MISSING Dropped');
    await load(tenant, RELEASE_1);
    expect(await drift(tenant)).toEqual([]);
  });

  test('matches a group that one side knows by name alone', async () => {
    const target = { '@odata.type': '#microsoft.graph.groupAssignmentTarget', groupName: 'Staff' };
    await publish({ 'Same.json': policy('Same', { on: 1 }, { assignments: [{ target }] }) });
    await tenant.connect();
    const assignments = [sim.assignedTo(tenant.microsoft.addGroup('Staff'))];
    tenant.microsoft.put(CATALOG, policy('Same', { on: 1 }, { assignments }));
    await compare(tenant);
    expect(await governanceOf(tenant)).toMatchObject({ stateFamily: 'POSITIVE' });
  });

  test('is as stale as its export, and says nothing of types that the export lacks', async () => {
    await tenant.import(await zipOf(RELEASE_1), new Date(app.clock.now().getTime() - 8 * DAY));
    expect(await governanceOf(tenant)).toMatchObject({ stateFamily: 'STALE' });

    await load(tenant, { 'Other.json': sim.compliancePolicy('Other') });
    expect(await findingsOf(tenant)).toEqual([]);
    expect(await governanceOf(tenant)).toMatchObject({ compareState: 'FAILED' });
  });

  test('has its findings closed, not resolved, when the baseline moves or goes', async () => {
    const statuses = async () => (await findingsOf(tenant)).map(({ status }) => status);
    await load(tenant, RELEASE_2);
    await baseline.update({ ignoredSettings: ['level'], reportUnexpected: false });
    await compare(tenant);
    expect(await statuses()).toEqual(['CLOSED', 'NEW', 'CLOSED']);

    await app.owner.change(op.UnassignBaselineDocument, { input: { tenantId: tenant.id } });
    expect(await statuses()).toEqual(['CLOSED', 'CLOSED', 'CLOSED']);
    expect(await governanceOf(tenant)).toMatchObject({
      stateFamily: 'UNAVAILABLE',
      openFindingsCount: 0,
    });

    await baseline.assign(tenant);
    await compare(tenant);
    expect(await statuses()).toEqual(['CLOSED', 'REOPENED', 'CLOSED']);
  });

  test('gets no findings from a compare that its new baseline overtook', async () => {
    await load(tenant, RELEASE_2);
    await app.owner.change(op.CompareBaselineDocument, { input: { tenantId: tenant.id } });
    await (await TestBaseline.create(workspace, { name: 'Other' })).assign(tenant);
    await app.settle();
    expect(await drift(tenant)).toEqual([]);
    expect(await governanceOf(tenant)).toMatchObject({ compareState: 'NO_SNAPSHOT' });
  });

  test('is judged by an import that arrives while a compare is under way', async () => {
    await load(tenant, RELEASE_1);
    const { operationRun } = await app.owner.change(op.CompareBaselineDocument, {
      input: { tenantId: tenant.id },
    });
    const overtaken: typeof compareRun.handler = async (execution) => {
      const completion = await compareRun.handler(execution);
      await load(tenant, RELEASE_2);
      return completion;
    };
    await executeRun(app.services, operationRuns.localId(operationRun!.id)!, overtaken);

    expect(await finished(app, { operationRun })).toMatchObject({
      outcome: 'SKIPPED',
      reason: { internalCode: 'compare_superseded' },
    });
    expect(await drift(tenant)).toContain('MISSING Dropped');
  });

  test('keeps its snapshot when a capture holds nothing usable, and can go back to one', async () => {
    await load(tenant, RELEASE_1);
    const first = (await baseline.detail()).activeSnapshot!;
    const run = await publish({
      'Name only.json': policy('Name only', {}, { settings: undefined }),
    });
    expect(run).toMatchObject({
      outcome: 'BLOCKED',
      reason: { internalCode: 'baseline_nothing_usable' },
    });
    expect(await governanceOf(tenant)).toMatchObject({ stateFamily: 'POSITIVE' });

    await publish(RELEASE_2);
    expect(await governanceOf(tenant)).toMatchObject({
      summaryAssessment: { reasonCode: 'baseline_changed' },
    });
    await app.owner.change(op.ActivateBaselineSnapshotDocument, {
      input: { baselineSnapshotId: first.id },
    });
    expect(await baseline.detail()).toMatchObject({
      activeSnapshot: first,
      snapshots: { totalCount: 2 },
    });
  });

  test('refuses bad requests by name', async () => {
    const baselineProfileId = baseline.id;
    const foreign = await (await TestWorkspace.create(app, 'Elsewhere')).addTenant();
    const codes = await Promise.all([
      app.owner.errorCodes(op.AssignBaselineDocument, {
        input: { baselineProfileId, tenantId: foreign.id },
      }),
      app.owner.errorCodes(op.CaptureBaselineDocument, {
        input: { baselineProfileId, tenantId: foreign.id },
      }),
      app.owner.errorCodes(op.CaptureBaselineDocument, { input: { baselineProfileId } }),
      app.owner.errorCodes(op.UpdateBaselineProfileDocument, {
        input: { baselineProfileId, policyTypes: ['nonsense'] },
      }),
      app.owner.errorCodes(op.CompareBaselineDocument, { input: { tenantId: source.id } }),
      app.owner.errorCodes(op.ArchiveBaselineProfileDocument, { input: { baselineProfileId } }),
    ]);
    expect(codes.flat()).toEqual([
      'NOT_FOUND',
      'NOT_FOUND',
      'INVALID',
      'INVALID',
      'INVALID_STATE',
      'INVALID_STATE',
    ]);
  });
});
