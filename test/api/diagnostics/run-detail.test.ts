import { backup } from '../../../src/modules/backups/backup.job';
import { systemContext } from '../../../src/modules/core';
import { createRun, operationRuns } from '../../../src/modules/operations';
import { tenants } from '../../../src/modules/tenants';
import { DAY, MINUTE } from '../../../src/platform/clock';
import { assignedTo, compliancePolicy, settingsCatalogPolicy } from '../../../src/simulator';
import * as op from '../../generated/operations';
import { useApp } from '../../support/app';
import { compare, TestBaseline } from '../../support/baseline';
import { queueBackup } from '../../support/runs';
import { finished, TestWorkspace, type TestTenant } from '../../support/workspace';

const app = useApp();
const CATALOG = 'configurationPolicies';
const COMPLIANCE = 'deviceCompliancePolicies';
let workspace: TestWorkspace;
let tenant: TestTenant;

beforeEach(async () => {
  workspace = await TestWorkspace.create(app);
  tenant = await workspace.addConnectedTenant();
});

async function pageOf({ id }: { id: string }, client = app.owner, selectedTenantId?: string) {
  const { operationRun } = await client.run(op.RunPageDocument, { id, selectedTenantId });
  const { detail, diagnosticSummary: summary, failures } = operationRun!;
  const { decisionZone: zone, ...rest } = detail;
  return { ...rest, zone, step: zone.primaryNextStep, summary, failures };
}

const lock = (name: string, minutes = 5, rest = {}) =>
  settingsCatalogPolicy(name, { device_lock: minutes }, rest);
const takeEvidence = () => app.owner.change(op.StartEvidenceRunDocument, { tenantId: tenant.id });

describe('a backup', () => {
  test('that is whole needs no action, and has no governance summary', async () => {
    tenant.microsoft.put(CATALOG, lock('Lock'));
    const run = await tenant.backUp([CATALOG]);
    expect(await pageOf(run)).toMatchObject({
      pageState: 'TRUSTWORTHY',
      attentionBanners: [],
      zone: { resultTrust: 'TRUSTWORTHY', tone: 'SUCCESS', attentionNote: null },
      step: { text: 'No action needed', secondaryGuidance: [] },
      mainSections: [{ __typename: 'BackupResultSection', backupSet: { id: run.backupSet!.id } }],
      technicalSections: [{ isCollapsed: true, input: { policyTypes: [CATALOG] } }],
      summary: null,
    });
  });

  test('that succeeded with degraded content is not green', async () => {
    const group = tenant.microsoft.addGroup('Pilot');
    tenant.microsoft.put(CATALOG, lock('Lock', 5, { assignments: [assignedTo(group)] }));
    tenant.microsoft.groups.delete(group);
    expect(await pageOf(await tenant.backUp([CATALOG]))).toMatchObject({
      pageState: 'FOLLOW_UP_REQUIRED',
      zone: { outcome: { label: 'Succeeded' }, resultTrust: 'LIMITED_CONFIDENCE', tone: 'WARNING' },
      step: { source: 'ARTIFACT_TRUTH', text: expect.stringMatching(/^Inspect the degraded/) },
    });
  });

  test('that is blocked links to the remedy only for those who may apply it', async () => {
    tenant.microsoft.faults.add({ match: /./, status: 403 });
    const run = await tenant.backUp([CATALOG]);
    expect(await pageOf(run)).toMatchObject({
      pageState: 'BLOCKED',
      attentionBanners: [{ kind: 'BLOCKED_PREREQUISITE', title: 'Permission is missing' }],
      zone: { resultTrust: 'UNUSABLE', attentionNote: null },
      step: { source: 'BLOCKED_REASON', destination: { kind: 'TENANT_CONNECTION' } },
    });
    expect((await pageOf(run, await workspace.member('OPERATOR'))).step).toMatchObject({
      text: 'Ask a manager to grant DeviceManagementConfiguration.Read.All',
      destination: null,
    });
  });

  test('that failed gives one step, and the rest as secondary guidance', async () => {
    tenant.microsoft.faults.add({ match: /./, status: 503 });
    expect(await pageOf(await tenant.backUp([CATALOG]))).toMatchObject({
      pageState: 'FAILED',
      zone: { resultMeaning: 'Backup produced nothing usable', tone: 'DANGER' },
      step: {
        source: 'OPS_UX',
        text: 'Try again in a few minutes',
        secondaryGuidance: ["Check Microsoft's service health and this server's network"],
      },
    });
  });

  test('whose process vanished is reconciled', async () => {
    const context = systemContext(app.services);
    const { workspaceId, id: tenantId } = await tenants.require(context, tenant.id, 'tenantId');
    const request = { workspaceId, tenantId, input: { policyTypes: null } };
    const { id } = await createRun(context.db.manager, context, backup, request);
    app.clock.advance(2 * MINUTE);
    await app.tick();
    const page = await pageOf({ id: operationRuns.globalId(id) });
    expect(page).toMatchObject({
      pageState: 'RECONCILED',
      attentionBanners: [{ kind: 'RECONCILED' }],
      step: {
        source: 'LIFECYCLE_ATTENTION',
        text: expect.stringMatching(/^Check what it changed/),
      },
    });
    expect(page.technicalSections.map(({ title }) => title)).toEqual([
      'Failures',
      'Reconciliation',
      'Context',
    ]);
  });

  test('has a banner while another tenant is selected', async () => {
    const run = { id: await queueBackup(app.owner, tenant.id) };
    const other = await workspace.addTenant('Fabrikam');
    expect((await pageOf(run, app.owner, tenant.id)).attentionBanners).toEqual([]);
    expect((await pageOf(run, app.owner, other.id)).attentionBanners).toMatchObject([
      { kind: 'CONTEXT_MISMATCH' },
    ]);
  });
});

describe('an evidence run', () => {
  test('is in progress, then stale, and not calm once cancelled', async () => {
    const run = (await takeEvidence()).operationRun!;
    expect(await pageOf(run)).toMatchObject({
      pageState: 'IN_PROGRESS',
      zone: { resultTrust: null, tone: 'INFO' },
      summary: { artifactImpactLabel: 'No result yet', nextActionText: 'Wait for the run to end' },
    });
    app.clock.advance(16 * MINUTE);
    expect(await pageOf(run)).toMatchObject({
      pageState: 'STALE',
      attentionBanners: [{ kind: 'STALE' }],
      step: { source: 'LIFECYCLE_ATTENTION', text: 'Check that a worker is running' },
    });
    await app.owner.change(op.CancelOperationRunDocument, { operationRunId: run.id });
    expect(await pageOf(run)).toMatchObject({
      pageState: 'LIMITED_OR_UNAVAILABLE',
      summary: { headline: 'No evidence snapshot was produced', tone: 'WARNING' },
      step: { text: 'Start the run again if its result is still wanted' },
    });
  });

  test('ranks missing evidence before stale, and reads worse as it ages', async () => {
    tenant.microsoft.put(CATALOG, lock('Lock'));
    await tenant.backUp();
    const run = await finished(app, await takeEvidence());
    const { summary: fresh } = await pageOf(run);
    expect(fresh).toMatchObject({
      artifactImpactLabel: 'Not fit for decisions',
      primaryCause: { code: 'evidence_coverage_missing' },
      secondaryCauses: [{ code: 'evidence_compare_missing' }],
      affectedScaleCue: { label: 'Missing dimensions', source: 'RELATED_ARTIFACT_TRUTH' },
    });
    app.clock.advance(8 * DAY);
    expect((await pageOf(run)).summary).toMatchObject({
      primaryCause: fresh!.primaryCause,
      secondaryCauses: [{ code: 'evidence_compare_missing' }, { code: 'evidence_outdated' }],
      affectedScaleCue: { label: 'Incomplete dimensions' },
    });
  });
});

describe('a baseline', () => {
  let baseline: TestBaseline;

  beforeEach(async () => {
    const rules = { name: 'Gold standard', policyTypes: [CATALOG, COMPLIANCE] };
    baseline = await TestBaseline.create(workspace, rules);
  });

  async function captureAndAssign() {
    const source = await workspace.addConnectedTenant('Reference');
    for (const { microsoft } of [source, tenant]) {
      microsoft.put(CATALOG, lock('Screen lock'));
      microsoft.put(COMPLIANCE, compliancePolicy('Compliance'));
    }
    await baseline.capture({ tenantId: source.id });
    await baseline.assign(tenant);
    await app.settle();
    return source;
  }

  test('captured from an empty tenant says that there is nothing', async () => {
    const { id } = await baseline.capture({ tenantId: tenant.id });
    expect((await app.owner.run(op.RunDetailDocument, { id })).operationRun).toMatchObject({
      detail: { decisionZone: { resultTrust: 'UNUSABLE' } },
      diagnosticSummary: {
        __typename: 'GovernanceRunDiagnosticSummary',
        headline: 'No baseline snapshot was produced',
        executionOutcomeLabel: 'Blocked',
        artifactImpactLabel: 'No usable result',
        nextActionText: "Widen the profile's scope or choose another source",
        affectedScaleCue: { label: 'Usable policies', value: '0 of 0' },
        secondaryCauses: [],
      },
    });
  });

  test("captured in part blames Microsoft's refusal, until it is replaced", async () => {
    tenant.microsoft.put(CATALOG, lock('Lock'));
    tenant.microsoft.faults.add({ match: /deviceCompliancePolicies/, status: 403 });
    const run = await baseline.capture({ tenantId: tenant.id });
    expect((await pageOf(run)).summary).toMatchObject({
      artifactImpactLabel: 'Usable, with gaps',
      primaryCause: { code: 'provider_permission_missing' },
      secondaryCauses: [{ code: 'baseline_incomplete' }],
    });
    tenant.microsoft.faults.clear();
    await baseline.capture({ tenantId: tenant.id });
    expect((await pageOf(run)).summary).toMatchObject({
      headline: 'Baseline snapshot is no longer active',
      nextActionText: 'Rely on a later result, or start the run again',
    });
  });

  test('compare is green without drift, and asks for follow-up with it', async () => {
    await captureAndAssign();
    expect(await pageOf(await compare(tenant))).toMatchObject({
      pageState: 'TRUSTWORTHY',
      summary: { headline: 'No drift was found', tone: 'SUCCESS', affectedScaleCue: null },
    });
    tenant.microsoft.put(CATALOG, lock('Extra'));
    expect(await pageOf(await compare(tenant))).toMatchObject({
      pageState: 'FOLLOW_UP_REQUIRED',
      zone: { resultTrust: 'TRUSTWORTHY', tone: 'WARNING' },
      step: { source: 'OPERATOR_EXPLANATION', destination: { kind: 'TENANT_FINDINGS' } },
      summary: { affectedScaleCue: { label: 'Drifted policies', value: '1' } },
    });
  });

  test('compare with several causes ranks them, and names nothing to a guest', async () => {
    const source = await captureAndAssign();
    source.microsoft.put(CATALOG, lock('Payroll kiosk', 1));
    await baseline.capture({ tenantId: source.id });
    for (const minutes of [2, 3]) tenant.microsoft.put(CATALOG, lock('Payroll kiosk', minutes));
    tenant.microsoft.faults.add({ match: /deviceCompliancePolicies/, status: 403 });
    const run = await compare(tenant);

    const page = await pageOf(run);
    expect(page).toMatchObject({
      pageState: 'DIAGNOSTIC_HEAVY',
      summary: {
        headline: 'Drift cannot be ruled out',
        primaryCause: { code: 'provider_permission_missing' },
        secondaryCauses: [{ code: 'compare_type_unread' }, { code: 'compare_match_ambiguous' }],
        affectedScaleCue: { value: expect.stringMatching(/^At least \d$/), confidence: 'BOUNDED' },
      },
      mainSections: [{ profile: { name: 'Gold standard' }, unreadPolicyTypes: [COMPLIANCE] }],
    });
    expect(JSON.stringify(page)).toContain('Payroll kiosk');

    const asGuest = await pageOf(run, await workspace.member('GUEST', [tenant.id]));
    expect(JSON.stringify(asGuest)).not.toMatch(/Payroll|Gold standard|Reference/);
    expect(asGuest.summary).toEqual({
      ...page.summary,
      nextActionText: 'Ask a manager to grant DeviceManagementConfiguration.Read.All',
    });
  });

  test('compare that ended but judged no policy is unusable', async () => {
    await captureAndAssign();
    tenant.microsoft.faults.add({ match: /configurationPolicies/, status: 403 });
    const compliance = tenant.microsoft.objects(COMPLIANCE);
    compliance.clear();
    for (const secureBootEnabled of [true, false]) {
      const twin = { passwordMinimumLength: 99, secureBootEnabled };
      tenant.microsoft.put(COMPLIANCE, compliancePolicy('Compliance', twin));
    }
    expect((await pageOf(await compare(tenant))).summary).toMatchObject({
      headline: 'Compare produced no usable result',
      executionOutcomeLabel: 'Partly succeeded',
      artifactImpactLabel: 'No usable result',
      tone: 'WARNING',
    });
  });
});

test('the registry can be listed by domain, and asked about any code', async () => {
  const { reasonCodes } = await app.owner.run(op.ReasonRegistryDocument, {
    filter: { domains: ['ACCESS'], actionabilities: ['PREREQUISITE_MISSING'] },
  });
  expect(reasonCodes).toMatchObject([
    { internalCode: 'restore_not_authorised', artifactKey: 'restore_reasons' },
    { internalCode: 'run_initiator_not_allowed', nextStepPolicy: 'REQUIRED' },
  ]);
  expect(await app.owner.run(op.ReasonEntryDocument, { code: 'provider_new' })).toMatchObject({
    reasonCode: { internalCode: 'provider_new', isFallback: true, domain: 'PROVIDER' },
  });
  expect(await app.as(null).errorCodes(op.ReasonRegistryDocument, {})).toEqual(['UNAUTHENTICATED']);
});
