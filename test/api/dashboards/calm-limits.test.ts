import { DAY } from '../../../src/platform/clock';
import * as sim from '../../../src/simulator';
import * as op from '../../generated/operations';
import { useApp } from '../../support/app';
import { compare, TestBaseline } from '../../support/baseline';
import { seedPortfolio } from '../../support/portfolio';
import { databaseId, ONE_TYPE } from '../../support/schedules';
import { TestWorkspace } from '../../support/workspace';

const app = useApp();

const overviewOf = async (id: string) =>
  (await app.owner.run(op.PortfolioDocument, { id })).workspace!.overview;

test('calm names its supporting items, and ends when the workspace is archived', async () => {
  const { id } = await seedPortfolio(app, [{ name: 'Quiet', failedAlert: true }]);
  expect((await overviewOf(id)).calmness).toMatchObject({
    isCalm: true,
    body: expect.stringContaining('1 supporting item is worth a look: undelivered alerts.'),
  });
  await app.owner.change(op.ArchiveWorkspaceDocument, { workspaceId: id });
  expect((await overviewOf(id)).calmness).toMatchObject({
    isCalm: false,
    nextAction: { kind: 'SWITCH_WORKSPACE' },
  });
});

test('calm names narrow backups, and undelivered alerts that are about no tenant', async () => {
  const { id, workspace, tenantIds } = await seedPortfolio(app, [
    { name: 'Quiet', failedAlert: true },
  ]);
  await app.services.db.query('UPDATE alert_deliveries SET tenant_id = NULL WHERE tenant_id = $1', [
    databaseId(tenantIds[0]),
  ]);
  const undelivered = async (client = app.owner) => {
    const { overview } = (await client.run(op.PortfolioDocument, { id })).workspace!;
    return overview.summaryMetrics.find(({ key }) => key === 'failed_alerts')!.value;
  };

  expect(await undelivered()).toBe(1);
  expect(await undelivered(await workspace.member('READER', tenantIds))).toBe(0);
  expect((await overviewOf(id)).calmness.body).toMatch(
    /1 tenant has only some types backed up.*1 alert did not arrive/,
  );
});

test('a stale or failed compare needs attention until the next one has ended', async () => {
  const workspace = await TestWorkspace.create(app);
  const tenant = await workspace.addConnectedTenant();
  tenant.microsoft.put('configurationPolicies', sim.settingsCatalogPolicy('Lock', { timeout: 5 }));
  const baseline = await TestBaseline.create(workspace, { policyTypes: ONE_TYPE });
  await baseline.capture({ tenantId: tenant.id });
  await baseline.assign(tenant);
  await compare(tenant);
  const titlesWhileComparing = async () => {
    await app.owner.change(op.CompareBaselineDocument, { input: { tenantId: tenant.id } });
    const { attentionItems } = await overviewOf(workspace.id);
    const own = await app.owner.run(op.TenantDashboardDocument, { id: tenant.id });
    const keys = own.tenant!.dashboard.attentionItems.map(({ key }) => key);
    expect(keys.filter((key) => key === 'baseline_compare_posture')).toHaveLength(1);
    await app.settle();
    return attentionItems.map(({ title }) => title);
  };

  app.clock.advance(8 * DAY);
  tenant.microsoft.faults.add({ match: /configurationPolicies/, status: 403 });
  expect(await titlesWhileComparing()).toContain('What was compared is more than 7 days old');
  app.clock.advance(DAY);
  expect(await titlesWhileComparing()).toContain('The latest compare failed');
});

test('a baseline of an unconnected tenant holds the backup that it was read from', async () => {
  const workspace = await TestWorkspace.create(app);
  const tenant = await workspace.addTenant();
  const policy = {
    '@odata.type': '#microsoft.graph.windows10CompliancePolicy',
    displayName: 'Lock',
    passwordRequired: true,
  };
  const { backupSet } = await tenant.import(JSON.stringify(policy));
  await (await TestBaseline.create(workspace)).capture({ tenantId: tenant.id });
  const held = await app.services.db.query(
    'SELECT source_backup_set_id AS id FROM baseline_snapshots WHERE source_tenant_id = $1',
    [databaseId(tenant.id)],
  );
  expect(held).toEqual([{ id: databaseId(backupSet!.id) }]);
});
