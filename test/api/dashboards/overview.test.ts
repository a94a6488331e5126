import fc from 'fast-check';
import { DAY } from '../../../src/platform/clock';
import * as sim from '../../../src/simulator';
import * as op from '../../generated/operations';
import { useApp } from '../../support/app';
import { compare, TestBaseline } from '../../support/baseline';
import type { ApiClient } from '../../support/client';
import { seedPortfolio, type TenantSketch } from '../../support/portfolio';
import { draftReview } from '../../support/review';
import { ONE_TYPE } from '../../support/schedules';
import { TestWorkspace } from '../../support/workspace';

const app = useApp();

const portfolioOf = async (id: string, client = app.owner) =>
  (await client.run(op.PortfolioDocument, { id })).workspace!;
const dashboardOf = async (id: string, client = app.owner) =>
  (await client.run(op.TenantDashboardDocument, { id })).tenant!.dashboard;

const TROUBLED: TenantSketch = {
  name: 'Troubled',
  backup: 'STALE',
  restore: 'FAILED',
  findings: [
    { status: 'NEW', severity: 'CRITICAL', overdue: true },
    { status: 'TRIAGED', overdue: true },
    { status: 'RISK_ACCEPTED', coveredFor: -1 },
    { status: 'RISK_ACCEPTED', coveredFor: 5 },
  ],
  runs: ['FAILED', 'STALLED'],
};

const anyTenants: fc.Arbitrary<TenantSketch[]> = fc
  .array(
    fc.record({
      failedAlert: fc.boolean(),
      archived: fc.constantFrom(false, false, false, true),
      backup: fc.constantFrom('ABSENT', 'STALE', 'DEGRADED', 'HEALTHY'),
      restore: fc.constantFrom('NONE', 'FAILED', 'PARTIAL', 'COMPLETED'),
      findings: fc.array(
        fc.record({
          status: fc.constantFrom('NEW', 'TRIAGED', 'REOPENED', 'RISK_ACCEPTED', 'RESOLVED'),
          severity: fc.constantFrom('LOW', 'MEDIUM', 'HIGH', 'CRITICAL'),
          overdue: fc.boolean(),
          coveredFor: fc.constantFrom(0, -1, 5, 60),
        }),
        { maxLength: 5 },
      ),
      runs: fc.array(fc.constantFrom('QUEUED', 'STALLED', 'SUCCEEDED', 'FAILED', 'BLOCKED'), {
        maxLength: 4,
      }),
    }),
    { minLength: 3, maxLength: 5 },
  )
  .map((sketches) => sketches.map((sketch, index) => ({ ...sketch, name: `Tenant ${index}` })));

type CountedItem = { key: string; title: string; destination: op.LinkFragment };

async function countBehind(client: ApiClient, link: op.LinkFragment, id: string, tenantId = '') {
  if (link.findingFilter) {
    const variables = { id: tenantId, filter: link.findingFilter };
    const { tenant } = await client.run(op.CountBehindFindingLinkDocument, variables);
    return tenant!.findings!.totalCount;
  }
  if (link.alertDeliveryFilter) {
    const variables = { id, filter: link.alertDeliveryFilter };
    const { workspace } = await client.run(op.CountBehindAlertLinkDocument, variables);
    return workspace!.alertDeliveries!.totalCount;
  }
  if (link.operationRunFilter) {
    const variables = { id, filter: link.operationRunFilter };
    const { workspace } = await client.run(op.CountBehindRunLinkDocument, variables);
    return workspace!.operationRuns.totalCount;
  }
  const variables = { id, filter: link.tenantFilter! };
  const { workspace } = await client.run(op.CountBehindTenantLinkDocument, variables);
  return workspace!.tenants.totalCount;
}

test('every metric, KPI and counted title equals the total of the list that its destination opens', async () => {
  const seenAboveZero = new Set<string>();
  const keys = new Set<string>();
  const property = fc.asyncProperty(anyTenants, fc.boolean(), async (sketches, isLimited) => {
    const { workspace, id, tenantIds } = await seedPortfolio(app, sketches);
    const covered = tenantIds.slice(1, 3);
    const client = await workspace.member('READER', isLimited ? covered : undefined);
    const check = async (key: string, count: number, link: op.LinkFragment, tenantId?: string) => {
      expect([key, await countBehind(client, link, id, tenantId)]).toEqual([key, count]);
      keys.add(key);
      if (count > 0) seenAboveZero.add(key);
    };

    const checkTitle = async ({ key, title, destination }: CountedItem, tenantId: string) => {
      const count = parseInt(title) || Number(key.includes('operation'));
      if (count > 0) await check(key, count, destination, tenantId);
    };

    const { summaryMetrics, attentionItems, concernGroups } = (await portfolioOf(id, client))
      .overview;
    await Promise.all(concernGroups.map((it) => check(it.concern, it.tenantCount, it.destination)));
    await Promise.all(attentionItems.map((it) => checkTitle(it, it.tenant.id)));
    await Promise.all(summaryMetrics.map((it) => check(it.key, it.value, it.destination)));
    for (const tenantId of covered) {
      const { kpis, attentionItems: own } = await dashboardOf(tenantId, client);
      await Promise.all(own.map((it) => checkTitle(it, tenantId)));
      await Promise.all(kpis.map((it) => check(it.key, it.count, it.destination, tenantId)));
    }
  });
  const withEverything = [{ name: 'Quiet' }, { ...TROUBLED, failedAlert: true }];
  await fc.assert(property, {
    seed: 8,
    numRuns: 8,
    examples: [[withEverything, false]],
    endOnFailure: true,
  });
  expect(seenAboveZero).toEqual(keys);
  const titled = `lapsed_governance overdue_findings high_severity_findings open_drift
    expiring_governance failed_operation operation_follow_up failed_alerts`.split(/\s+/);
  expect(titled.filter((key) => !keys.has(`tenant_${key}`))).toEqual([]);
}, 120_000);

test('a limited member is answered as if the other tenants did not exist', async () => {
  const own: TenantSketch[] = [TROUBLED, { name: 'Quiet', runs: ['SUCCEEDED'] }];
  const others = ['A', 'Z'].map((name) => ({ ...TROUBLED, name, backup: 'ABSENT' as const }));
  const answers: string[] = [];
  for (const sketches of [[...own, ...others], own]) {
    const { workspace, id, tenantIds } = await seedPortfolio(app, sketches);
    const client = await workspace.member('READER', tenantIds.slice(0, own.length));
    const answer = [await portfolioOf(id, client), await dashboardOf(tenantIds[0], client)];
    answers.push(JSON.stringify(answer, null, 1).replace(/[\w-]{48,}/g, 'an id or a token'));
  }
  expect(answers[0]).toContain('Troubled');
  expect(answers[0]).toBe(answers[1]);
});

test('Portfolio takes as many statements for 500 tenants as for 5, and 20 at most', async () => {
  const counts: number[] = [];
  for (const length of [5, 500]) {
    const sketches = Array.from({ length }, (_, index) => ({
      ...(index % 25 === 0 && TROUBLED),
      name: `Tenant ${index}`,
    }));
    const { id } = await seedPortfolio(app, sketches);
    const statements = await app.statementsOf(async () => {
      const { overview, tenants } = await portfolioOf(id);
      expect(tenants.totalCount).toBe(length);
      expect(overview.attentionItems).toHaveLength(Math.min(10, overview.attentionItemCount));
      expect(overview.recentOperations).toHaveLength(length === 5 ? 2 : 5);
    });
    counts.push(statements.length);
  }
  expect(counts[1]).toBe(counts[0]);
  expect(counts[0]).toBeLessThanOrEqual(20);
}, 120_000);

test('problems are ranked across tenants, and risk is counted in tenants', async () => {
  const { id } = await seedPortfolio(app, [
    TROUBLED,
    { name: 'Unsaved', backup: 'ABSENT' },
    { name: 'Archived', backup: 'ABSENT', archived: true, runs: ['FAILED', 'BLOCKED'] },
  ]);
  const { attentionItems, summaryMetrics, calmness, quickActions } = (await portfolioOf(id))
    .overview;
  expect(attentionItems.map(({ key, title }) => [key, title])).toEqual([
    ['tenant_backup_absent', 'No usable backup'],
    ['tenant_overdue_findings', '2 overdue findings'],
    ['tenant_lapsed_governance', '1 lapsed risk'],
    ['tenant_recovery_weakened', 'The latest restore failed'],
    ['tenant_backup_stale', 'Latest backup is stale'],
    ['tenant_high_severity_findings', '1 high-severity finding'],
    ['tenant_open_drift', '2 open drift findings'],
    ['tenant_expiring_governance', '1 expiring risk'],
    ['tenant_failed_operation', 'Backup failed'],
    ['tenant_operation_follow_up', 'Backup has stalled'],
  ]);
  expect(Object.fromEntries(summaryMetrics.map(({ key, value }) => [key, value]))).toMatchObject({
    accessible_tenants: 2,
    backup_attention_tenants: 2,
    governance_attention_tenants: 1,
    overdue_findings_tenants: 1,
    failed_operations: 1,
    follow_up_operations: 1,
  });
  expect(calmness).toMatchObject({ isCalm: false, title: '2 tenants need attention' });
  expect(quickActions.map(({ key }) => key)).toEqual(
    expect.arrayContaining(['alerts', 'switch_workspace', 'manage_workspaces']),
  );
});

describe('calm', () => {
  test('survives an undelivered alert, of which a guest learns nothing', async () => {
    const { workspace, id } = await seedPortfolio(app, [{ name: 'Quiet', failedAlert: true }]);
    expect((await portfolioOf(id)).overview).toMatchObject({
      attentionItems: [{ urgency: 'SUPPORTING', destination: { kind: 'ALERTS_OVERVIEW' } }],
      calmness: { isCalm: true, checkedDomains: expect.arrayContaining(['ALERTS']) },
    });
    const { overview } = await portfolioOf(id, await workspace.member('GUEST'));
    expect(JSON.stringify(overview)).not.toMatch(/ALERTS|undelivered/);
  });

  test('is claimed with its limits, and never to a guest', async () => {
    const { workspace, id } = await seedPortfolio(app, [
      { name: 'Quiet', runs: ['FAILED', 'SUCCEEDED', 'QUEUED'] },
    ]);
    expect((await portfolioOf(id)).overview.calmness).toMatchObject({
      isCalm: true,
      checkedDomains: expect.arrayContaining(['BACKUP_HEALTH', 'RECOVERY_EVIDENCE']),
      body: expect.stringContaining('1 tenant has no conclusive compare'),
    });
    const { calmness } = (await portfolioOf(id, await workspace.member('GUEST'))).overview;
    expect(calmness).toMatchObject({ isCalm: false, nextAction: { kind: 'OPERATIONS_INDEX' } });
    expect(calmness.checkedDomains).not.toContain('ALERTS');
  });

  test.each<[string, TenantSketch[]]>([
    ['no tenants', []],
    ['only an archived tenant', [{ name: 'Gone', archived: true }]],
  ])('is not claimed for %s', async (_, sketches) => {
    const { id } = await seedPortfolio(app, sketches);
    expect((await portfolioOf(id)).overview.calmness).toMatchObject({
      isCalm: false,
      checkedDomains: ['TENANT_ACCESS'],
      nextAction: { kind: 'SWITCH_WORKSPACE' },
    });
  });

  test.each<Partial<TenantSketch>>([
    { restore: 'FAILED' },
    { backup: 'DEGRADED' },
    { findings: [{ status: 'NEW', severity: 'LOW' }] },
    { runs: ['BLOCKED'] },
  ])('is lost with %j alone', async (flaw) => {
    const { id } = await seedPortfolio(app, [{ name: 'Flawed', ...flaw }]);
    const { overview } = await portfolioOf(id);
    expect(overview).toMatchObject({ attentionItemCount: 1, calmness: { isCalm: false } });
  });
});

test('a guest sees the counts, and is told why their lists do not open', async () => {
  const { workspace, id, tenantIds } = await seedPortfolio(app, [TROUBLED]);
  const guest = await workspace.member('GUEST');
  const { kpis, attentionItems } = await dashboardOf(tenantIds[0], guest);
  expect(kpis.map(({ count }) => count)).toEqual([1, 2, 1, 1]);
  for (const { problemFamily, destination } of [...kpis, ...attentionItems]) {
    expect(destination).toMatchObject(
      problemFamily === 'OPERATIONS'
        ? { disabled: false, url: expect.any(String) }
        : { disabled: true, url: null, helperText: expect.stringContaining('READER') },
    );
  }
  const drift = [op.DashboardRecentDriftDocument, { id: tenantIds[0] }] as const;
  expect(await guest.errorCodes(...drift)).toEqual(['FORBIDDEN']);
  expect((await app.owner.run(...drift)).tenant!.dashboard.recentDriftFindings).toHaveLength(4);

  const { quickActions, calmness } = (await portfolioOf(id, guest)).overview;
  const keys = quickActions.map(({ key }) => key);
  expect(keys).toEqual(['choose_tenant', 'operations', 'switch_workspace']);
  expect(calmness.nextAction).toMatchObject({ kind: 'OPERATIONS_INDEX', disabled: false });
});

test('concerns never grow more urgent down the list, and a sound tenant has its checks', async () => {
  const { tenantIds } = await seedPortfolio(app, [
    { ...TROUBLED, failedAlert: true },
    { name: 'Quiet', runs: ['FAILED', 'SUCCEEDED'] },
  ]);
  const [troubled, quiet] = await Promise.all(tenantIds.map((id) => dashboardOf(id)));
  const urgencies = troubled.attentionItems.map(({ urgency }) => urgency);

  expect(urgencies.filter((it, index) => it !== urgencies[index - 1])).toEqual([
    'CRITICAL',
    'HIGH',
    'MEDIUM',
    'SUPPORTING',
  ]);
  expect(troubled.healthyChecks).toEqual([]);
  expect(quiet.healthyChecks).toMatchObject([
    { family: 'BACKUP_HEALTH', body: expect.stringContaining('does not show') },
    { family: 'RECOVERY_EVIDENCE', body: expect.stringContaining('does not prove') },
  ]);
  expect(quiet.kpis.map(({ tone }) => tone)).toEqual(quiet.kpis.map(() => 'NEUTRAL'));
  expect(quiet.recentOperations.map(({ outcome }) => outcome)).toEqual(['SUCCEEDED', 'FAILED']);
});

test('a review that rests on missing evidence asks for attention', async () => {
  const workspace = await TestWorkspace.create(app);
  const tenant = await workspace.addConnectedTenant();
  tenant.microsoft.put(ONE_TYPE[0], sim.settingsCatalogPolicy('Lock', { timeout: 5 }));
  await tenant.backUp();
  await draftReview(tenant);
  expect((await portfolioOf(workspace.id)).overview.attentionItems).toMatchObject([
    { family: 'REVIEW', destination: { kind: 'TENANT_REVIEWS' } },
    { family: 'RECOVERY_EVIDENCE' },
    { family: 'EVIDENCE', urgency: 'SUPPORTING', destination: { kind: 'TENANT_EVIDENCE' } },
  ]);
});

test('the dashboard follows real backups and compares as they succeed, age and fail', async () => {
  const workspace = await TestWorkspace.create(app);
  const tenant = await workspace.addConnectedTenant();
  const told = async () => {
    const { attentionItems, healthyChecks } = await dashboardOf(tenant.id);
    const { overview } = await portfolioOf(workspace.id);
    return {
      healthy: healthyChecks.map(({ family }) => family),
      own: attentionItems.find(({ key }) => key === 'baseline_compare_posture')?.title,
      promoted: overview.attentionItems.find(({ family }) => family === 'COMPARE')?.destination
        .kind,
    };
  };
  expect(await told()).toEqual({ healthy: [], own: 'No baseline is assigned' });

  tenant.microsoft.put(ONE_TYPE[0], sim.settingsCatalogPolicy('Lock', { timeout: 5 }));
  await tenant.backUp();
  const baseline = await TestBaseline.create(workspace, { policyTypes: ONE_TYPE });
  await baseline.capture({ tenantId: tenant.id });
  await baseline.assign(tenant);
  await compare(tenant);
  expect(await told()).toEqual({ healthy: ['BACKUP_HEALTH', 'COMPARE'] });

  app.clock.advance(8 * DAY);
  const promoted = 'BASELINE_COMPARE_LANDING';
  expect(await told()).toEqual({ healthy: [], own: expect.stringContaining('7 days'), promoted });

  tenant.microsoft.faults.add({ match: /configurationPolicies/, status: 403 });
  await compare(tenant);
  expect(await told()).toEqual({ healthy: [], own: 'The latest compare failed', promoted });
});
