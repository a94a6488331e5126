// What a client would otherwise need rules of its own for, read from the demo.
import type { Stage } from '../../src/demo/stage';
import * as op from '../generated/operations';
import { useApp } from '../support/app';
import { TestWorkspace } from '../support/workspace';

const app = useApp();
let stage: Stage;
let id: string;

beforeAll(async () => {
  stage = await app.playDemo();
  id = stage.workspaceId;
});

const badge = (label: string, tone: op.Tone) => ({ label, tone });

async function frames(client = app.owner) {
  const workspace = (await client.run(op.ScreenFramesDocument, { id })).workspace!;
  const tenant = (name: string) => workspace.tenants.nodes.find((it) => it.name === name)!;
  return { ...workspace, tenant };
}

test('the demo has a match, an overdue finding, open drift and an accepted risk', async () => {
  const { workspace } = await app.owner.run(op.WorkspaceGovernanceFiguresDocument, { id });
  const tenants = workspace!.tenants.nodes.map(({ name, governance }) => [name, governance]);
  expect(Object.fromEntries(tenants)).toMatchObject({
    Contoso: { stateFamily: 'POSITIVE' },
    Fabrikam: { stateFamily: 'ACTION_REQUIRED', overdueOpenFindingsCount: 1 },
    Northwind: { differentPoliciesCount: 1, dismissedDriftCount: 1, riskAcceptedFindingsCount: 1 },
    Tailspin: { stateFamily: 'UNAVAILABLE' },
  });
});

test('the demo shows the concerns about connections, losses and dismissed drift', async () => {
  const { overview } = (await app.owner.run(op.PortfolioDocument, { id })).workspace!;
  const groups = overview.concernGroups.map(({ concern, tenantCount }) => [concern, tenantCount]);
  expect(Object.fromEntries(groups)).toMatchObject({
    CONNECTION_FAILED: 2,
    POLICIES_LOST: 1,
    PERMISSION_MISSING: 1,
    CREDENTIAL_EXPIRING: 1,
    DISMISSED_DRIFT: 1,
  });
});

test('the overview counts tenants by posture, and menus lead to every list', async () => {
  const { overview, destination, navigation, tenant } = await frames();
  expect(overview.calmness.tone).toBe('DANGER');
  expect(
    overview.backupPostures.map((it) => [
      it.label,
      it.count,
      it.tone,
      it.destination.tenantFilter!.backupPosture,
    ]),
  ).toEqual([
    ['Absent', 2, 'DANGER', ['ABSENT']],
    ['Stale', 1, 'WARNING', ['STALE']],
    ['Degraded', 1, 'WARNING', ['DEGRADED']],
    ['Healthy', 2, 'SUCCESS', ['HEALTHY']],
  ]);
  const contoso = tenant('Contoso');
  expect(destination.url).toBe(`https://atlas.example/workspaces/${id}`);
  expect(contoso.destination.url).toBe(
    `https://atlas.example/tenants/${stage.tenant('Contoso').tenantId}`,
  );
  expect(navigation[1]).toMatchObject({ url: `${destination.url}/tenants?order=WORST_FIRST` });
  expect(
    contoso.navigation.filter(({ url }) => url?.startsWith(contoso.destination.url!)),
  ).toHaveLength(10);
});

test('a facet counts within the other facets, and its link toggles one value', async () => {
  const filter: op.TenantFilter = { backupPosture: ['STALE'], recoveryEvidence: ['UNVALIDATED'] };
  const { workspace } = await app.owner.run(op.ScreenFacetsDocument, { id, filter });
  const [backup, recovery, , concerns] = workspace!.tenantFacets;
  expect(
    backup.options.map(({ label, count, isSelected, destination }) => [
      label,
      count,
      isSelected,
      destination.tenantFilter!.backupPosture,
    ]),
  ).toEqual([
    ['Absent', 2, false, ['STALE', 'ABSENT']],
    ['Stale', 1, true, null],
    ['Degraded', 0, false, ['STALE', 'DEGRADED']],
    ['Healthy', 1, false, ['STALE', 'HEALTHY']],
  ]);
  expect(recovery.options[1].destination).toEqual({
    tenantOrderField: 'WORST_FIRST',
    tenantFilter: { backupPosture: ['STALE'], recoveryEvidence: null },
  });
  expect(concerns.options.map(({ label }) => label)).not.toContain('Lapsed risk');
});

test('a member of one tenant is counted that tenant only, and a guest finds doors shut', async () => {
  const guest = await new TestWorkspace(app, id).member('GUEST', [
    stage.tenant('Contoso').tenantId,
  ]);
  const { overview, tenant } = await frames(guest);
  expect(overview.backupPostures.map(({ count, tone }) => [count, tone])).toEqual([
    [0, 'NEUTRAL'],
    [0, 'NEUTRAL'],
    [0, 'NEUTRAL'],
    [1, 'SUCCESS'],
  ]);
  expect(overview.calmness.tone).toBe('NEUTRAL');
  const { workspace } = await guest.run(op.ScreenFacetsDocument, { id });
  expect(workspace!.tenantFacets[0].options).toMatchObject([{ label: 'Healthy', count: 1 }]);

  const { navigation, backupAction } = tenant('Contoso');
  expect(navigation.filter(({ url }) => url).map(({ label }) => label)).toEqual(['Dashboard']);
  expect(backupAction).toMatchObject({
    disabled: true,
    helperText: expect.stringMatching(/role/),
  });
});

test('records and verdicts come with their words', async () => {
  const { tenantId } = stage.tenant('Northwind');
  const { workspace, tenant } = await app.owner.run(op.ScreenWordingDocument, { id, tenantId });
  expect(workspace!.memberships!.nodes).toContainEqual({ roleLabel: 'Owner' });
  expect(workspace!.alertDeliveries!.nodes).toContainEqual({
    statusBadge: badge('Failed', 'DANGER'),
  });
  const degraded = { stateBadge: badge('Degraded', 'WARNING') };
  const policyTypeLabel = 'Settings catalog';
  expect(tenant).toMatchObject({
    backupHealth: { postureBadge: badge('Degraded', 'WARNING') },
    recoveryEvidence: { stateBadge: badge('Weakened', 'DANGER') },
    governance: { stateBadge: badge('Action required', 'DANGER') },
    connection: { statusBadge: badge('Incomplete', 'WARNING') },
    inventoryItems: { nodes: [{ policyTypeLabel: 'Compliance policy' }] },
    backupSchedules: {
      nodes: [
        {
          cadence: expect.stringMatching(/^Every day at \d\d:00 \(Europe/),
          stateBadge: badge('Enabled', 'NEUTRAL'),
        },
      ],
    },
    backupSets: {
      nodes: [
        { qualitySummary: degraded, items: { nodes: [{ policyTypeLabel, quality: degraded }] } },
      ],
    },
    findings: {
      nodes: [
        {
          summary: '3 settings differ from the baseline',
          severityBadge: badge('Medium', 'WARNING'),
          statusBadge: badge('New', 'WARNING'),
        },
        { statusBadge: badge('Resolved', 'NEUTRAL') },
        { statusBadge: badge('Closed, drift still present', 'WARNING') },
        {
          summary: 'In the tenant, but not in the baseline',
          policyTypeLabel,
          statusBadge: badge('Risk accepted', 'NEUTRAL'),
        },
      ],
    },
    restoreRuns: {
      nodes: [
        {
          resultAttention: { stateBadge: badge('Failed', 'DANGER') },
          items: { nodes: [{ policyTypeLabel, outcomeBadge: badge('Failed', 'DANGER') }] },
        },
      ],
    },
  });
});

test("every section of a run can be shown without knowing the section's type", async () => {
  const { workspace } = await app.owner.run(op.ScreenRunSectionsDocument, { id });
  const details = workspace!.operationRuns.nodes.map(({ detail }) => detail);
  for (const { decisionZone, supportingGroups, mainSections, technicalSections } of details) {
    const groups = [...supportingGroups, ...mainSections, ...technicalSections];
    const keys = groups.flatMap(({ facts }) => facts.map(({ key }) => key));
    expect(groups.filter(({ facts }) => facts.length === 0)).toEqual([]);
    expect(keys).toEqual([...new Set(keys)]);
    expect(keys.filter((key) => !/^[a-z0-9_]+$/.test(key))).toEqual([]);
    expect(decisionZone.trustBadge?.tone === 'SUCCESS').toBe(
      decisionZone.resultTrust === 'TRUSTWORTHY',
    );
  }
  expect(
    details.flatMap(({ mainSections }) => mainSections.flatMap(({ facts }) => facts)),
  ).toContainEqual({ key: 'listed_types', label: 'Listed', value: '30 of 36 policy types' });
});

test('the backup action shows the active run, and is disabled where a backup is refused', async () => {
  const input = { tenantId: stage.tenant('Litware').tenantId };
  const { operationRun } = await app.owner.change(op.StartBackupDocument, { input });
  const activeRun = { id: operationRun!.id, stateBadge: badge('Queued', 'INFO') };
  expect((await frames()).tenant('Litware').backupAction).toEqual({
    disabled: false,
    helperText: null,
    activeRun,
  });

  await app.settle();
  await new TestWorkspace(app, id).addTenant('Unconnected');
  const { tenant, overview } = await frames();
  expect(tenant('Litware').backupAction.activeRun).toBeNull();
  expect(overview.backupPostures.at(-1)).toMatchObject({ label: 'Healthy', count: 3 });
  expect(tenant('Unconnected').backupAction).toMatchObject({
    disabled: true,
    helperText: 'This tenant is not connected to Microsoft.',
  });

  await app.owner.change(op.ArchiveTenantDocument, input);
  const archived = await app.owner.run(op.ScreenBackupActionDocument, input);
  expect(archived.tenant!.backupAction).toEqual({
    disabled: true,
    helperText: 'This tenant is archived.',
  });
});
