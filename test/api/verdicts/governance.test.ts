import * as sim from '../../../src/simulator';
import { DAY, MINUTE, shift } from '../../../src/platform/clock';
import * as op from '../../generated/operations';
import { useApp } from '../../support/app';
import { acceptRisk, compare, findingsOf, gapsOf, TestBaseline } from '../../support/baseline';
import { allowWrites, TestRestore } from '../../support/restore';
import {
  downloadPack,
  draftReview,
  generatePack,
  observe,
  publishReview,
  takeEvidence,
} from '../../support/review';
import { holdNextRead, queueBackup } from '../../support/runs';
import { auditSummaries } from '../../support/schedules';
import {
  archive,
  attentionOf,
  CATALOG,
  COMPLIANCE,
  disconnect,
  sync,
} from '../../support/verdicts';
import { holdToItself, lock, overviewOf, stock, verdictsOf } from '../../support/verdicts';
import { finished, TestWorkspace, type TestTenant } from '../../support/workspace';
import { zipOf } from '../../support/zip';

const app = useApp();
let workspace: TestWorkspace;
let tenant: TestTenant;

beforeEach(async () => {
  app.clock.set('2026-06-15T12:00Z');
  workspace = await TestWorkspace.create(app);
  tenant = await workspace.addConnectedTenant();
});

const postureOf = async (of = tenant) => {
  const { stateFamily, summaryAssessment } = (await verdictsOf(of)).governance;
  return `${stateFamily} ${summaryAssessment.reasonCode}`;
};
const driftDimension = async (of = tenant) =>
  (await takeEvidence(of)).evidenceSnapshot!.dimensions.find(({ key }) => key === 'DRIFT')!;
const listingsOf = ({ microsoft }: TestTenant) =>
  microsoft.calls.filter(({ path }) => path.endsWith(CATALOG)).length;

describe('a tenant that was in line', () => {
  let ids: string[];

  beforeEach(async () => {
    ids = stock(tenant, 'A', 'B');
    await holdToItself(workspace, tenant);
    await tenant.backUp();
    expect(await postureOf()).toBe('POSITIVE no_open_drift');
    app.clock.advance(MINUTE);
  });

  test('is judged by its next backup, and not read a second time', async () => {
    tenant.microsoft.objects(CATALOG).clear();
    const unassigned = await workspace.addConnectedTenant('Unassigned');
    unassigned.microsoft.calls.length = 0;
    await unassigned.backUp();
    tenant.microsoft.calls.length = 0;
    await tenant.backUp();

    expect(listingsOf(tenant)).toBe(listingsOf(unassigned));
    expect(await postureOf()).toBe('ACTION_REQUIRED open_drift');
    expect(await driftDimension()).toMatchObject({ tone: 'DANGER' });
  });

  test('is compared after a restore of an older value', async () => {
    tenant.microsoft.patch(CATALOG, ids[0], lock('A', 9));
    const drifted = await tenant.backUp();
    tenant.microsoft.patch(CATALOG, ids[0], lock('A'));
    await compare(tenant);
    expect(await postureOf()).toBe('POSITIVE no_open_drift');

    await TestRestore.executed(await allowWrites(tenant), drifted, { only: ['A'] });
    expect(await postureOf()).toBe('ACTION_REQUIRED open_drift');
  });

  test('is not compared after a backup of types outside the baseline', async () => {
    const { totalCount } = (await verdictsOf(tenant)).compares;
    await tenant.backUp([COMPLIANCE]);
    expect((await verdictsOf(tenant)).compares.totalCount).toBe(totalCount);
    expect(await postureOf()).toBe('POSITIVE no_open_drift');
  });

  test('is compared after a restore that was turned down, which shows that it differs', async () => {
    const backup = await tenant.backUp();
    tenant.microsoft.objects(CATALOG).clear();
    tenant.microsoft.faults.add({ method: 'POST', match: /configurationPolicies/, status: 400 });
    await TestRestore.executed(await allowWrites(tenant), backup, { only: ['A'] });
    expect(await postureOf()).toBe('ACTION_REQUIRED open_drift');
  });

  test.each([0, 1])(
    'is compared after a sync that finds its policies gone, with %i before it',
    async (earlier) => {
      const { totalCount } = (await verdictsOf(tenant)).compares;
      if (earlier) await sync(tenant);
      expect((await verdictsOf(tenant)).compares.totalCount).toBe(totalCount);
      tenant.microsoft.objects(CATALOG).clear();
      await sync(tenant);
      expect(await postureOf()).toBe('ACTION_REQUIRED open_drift');
    },
  );

  test('is compared after a narrow backup of what its policies refer to, or of a type that failed', async () => {
    tenant.microsoft.objects(CATALOG).delete(ids[0]);
    await tenant.backUp(['assignmentFilters']);
    expect(await postureOf()).toBe('ACTION_REQUIRED open_drift');

    tenant.microsoft.faults.add({ match: /configurationPolicies/, status: 400 });
    await tenant.backUp([CATALOG, COMPLIANCE]);
    expect(await postureOf()).toBe('ACTION_REQUIRED compare_failed');
  });

  test('keeps its posture without a connection, if an import holds other types', async () => {
    await disconnect(tenant);
    await tenant.import(JSON.stringify(sim.compliancePolicy('Other')));
    expect(await postureOf()).toBe('POSITIVE no_open_drift');
  });

  test("asks for nothing on a compare's page once its drift is accepted", async () => {
    tenant.microsoft.objects(CATALOG).delete(ids[0]);
    await compare(tenant);
    const [{ id }] = await findingsOf(tenant);
    await acceptRisk(tenant, await workspace.member('OPERATOR'), id, 60);
    expect((await verdictsOf(tenant)).compares.nodes[0].detail).toMatchObject({
      pageState: 'TRUSTWORTHY',
      decisionZone: { resultMeaning: 'Only accepted drift was found' },
    });
  });

  test('has no claim while the compare waits, nor once that is cancelled', async () => {
    const held = holdNextRead(tenant.microsoft);
    const uploadId = await app.owner.upload(JSON.stringify(lock('A')));
    await app.owner.change(op.ImportBackupSetDocument, {
      input: { tenantId: tenant.id, uploadId },
    });
    const settling = app.settle();
    await held.reached;
    expect(await postureOf()).toBe('IN_PROGRESS compare_in_progress');
    expect(await overviewOf(workspace)).toMatchObject({
      calmness: { isCalm: false, title: '1 tenant is being compared' },
      pressing: [],
    });

    const [{ id }] = (await verdictsOf(tenant)).compares.nodes;
    await app.owner.change(op.CancelOperationRunDocument, { operationRunId: id });
    held.release();
    await settling;
    expect(await postureOf()).toBe('STALE newer_evidence');
    expect(await driftDimension()).toMatchObject({ state: 'STALE' });
    await compare(tenant);
    expect(await postureOf()).toBe('POSITIVE no_open_drift');
  });

  test('keeps drift that a compare found while a slower backup was reading', async () => {
    // A backup asks who made a change last, once it has read every policy.
    tenant.microsoft.put(COMPLIANCE, sim.compliancePolicy('New'));
    const held = holdNextRead(tenant.microsoft, /auditEvents/);
    await queueBackup(app.owner, tenant.id, [CATALOG, COMPLIANCE]);
    const settling = app.settle();
    await held.reached;

    app.clock.advance(MINUTE);
    tenant.microsoft.patch(CATALOG, ids[0], lock('A', 9));
    await compare(tenant);
    held.release();
    await settling;
    await app.settle();
    expect(await postureOf()).toBe('ACTION_REQUIRED open_drift');
  });

  test('lists drift that was closed without a fix under its own name', async () => {
    tenant.microsoft.objects(CATALOG).delete(ids[0]);
    await compare(tenant);
    const findingIds = (await findingsOf(tenant)).map(({ id }) => id);
    await app.owner.change(op.TransitionFindingsDocument, {
      input: { findingIds, status: 'CLOSED', note: 'Later' },
    });

    const { attentionItems, calmness } = await overviewOf(workspace);
    expect(attentionItems).toContainEqual(
      expect.objectContaining({ concern: 'DISMISSED_DRIFT', title: '1 dismissed drift finding' }),
    );
    expect(calmness.body).toContain('dismissed drift');
    expect(calmness.body).not.toContain('no conclusive compare');
  });
});

describe('a tenant that is fed by imports', () => {
  let imported: TestTenant;
  let baseline: TestBaseline;
  const importAt = (daysAgo: number, policy: object = lock('A')) =>
    imported.import(JSON.stringify(policy), shift(app.clock.now(), -daysAgo * DAY));
  const latestPage = async () => (await verdictsOf(imported)).compares.nodes[0].detail;

  beforeEach(async () => {
    stock(tenant, 'A');
    await tenant.backUp();
    imported = await workspace.addTenant('Imported');
    baseline = await TestBaseline.create(workspace, { compareAssignments: false });
    await baseline.capture({ tenantId: tenant.id });
    await baseline.assign(imported);
  });

  test.each<[string, (run: Awaited<ReturnType<typeof importAt>>) => unknown]>([
    ['evidence_outdated', () => app.clock.advance(7 * DAY)],
    ['baseline_changed', () => baseline.update({ reportUnexpected: false })],
    ['evidence_archived', (run) => archive(imported, run)],
  ])("has a posture and a run's page that age together: %s", async (reason, age) => {
    const run = await importAt(1);
    expect([await postureOf(imported), (await latestPage()).pageState]).toEqual([
      'POSITIVE no_open_drift',
      'TRUSTWORTHY',
    ]);
    await age(run);
    expect(await postureOf(imported)).toBe(`STALE ${reason}`);
    expect((await latestPage()).decisionZone.resultTrust).toBe('DIAGNOSTIC_ONLY');
    expect(await driftDimension(imported)).toMatchObject({ state: 'STALE' });
  });

  test('is compared when a newer import comes out of the archive', async () => {
    await app.owner.change(op.UnassignBaselineDocument, { input: { tenantId: imported.id } });
    await importAt(2);
    const newer = await importAt(1, lock('A', 9));
    await archive(imported, newer);
    await baseline.assign(imported);
    await compare(imported);
    expect(await postureOf(imported)).toBe('POSITIVE no_open_drift');

    await app.owner.change(op.UnarchiveBackupSetDocument, { backupSetId: newer.backupSet!.id });
    await app.settle();
    expect(await postureOf(imported)).toBe('ACTION_REQUIRED open_drift');
  });

  test('has unknown drift everywhere if every policy is a gap', async () => {
    await baseline.update({ compareAssignments: true });
    for (let count = 0; count < 3; count++) await importAt(0);

    expect(await gapsOf(imported)).toHaveLength(1);
    expect((await verdictsOf(imported)).governance.headline).toMatch(/^Drift is unknown/);
    expect((await latestPage()).decisionZone.resultTrust).toBe('UNUSABLE');
    expect((await overviewOf(workspace)).askingRuns).toEqual([]);
    const draft = await draftReview(imported);
    expect(draft.artifactTruth.publicationReadiness).toBe('INTERNAL_ONLY');
    const { files } = await downloadPack(app, (await generatePack(app, draft.id)).reviewPack!.id);
    expect(files['report.html']).toContain('No policy could be compared with the baseline');
    expect(files['report.html']).not.toContain('No open drift');
  });

  test('has unknown drift if only a policy outside the baseline could be judged', async () => {
    await baseline.update({ compareAssignments: true });
    await imported.import(
      await zipOf({ 'A.json': lock('A'), 'Extra.json': lock('Extra') }, app.clock.now()),
    );
    expect(await driftDimension(imported)).toMatchObject({ state: 'MISSING', tone: 'DANGER' });
  });

  test("has a report in sentences that stand alone, under its publisher's own name", async () => {
    await baseline.update({ policyTypes: [CATALOG, COMPLIANCE] });
    await importAt(0);
    await app.owner.change(op.UpdateViewerDocument, { displayName: ' Service desk ' });
    const { id } = await draftReview(imported);
    await publishReview(app, id);
    const { files } = await downloadPack(app, (await generatePack(app, id)).reviewPack!.id);

    const report = files['report.html'];
    expect(report).toContain(', by Service desk');
    expect(report).toContain('Not everything could be compared with the baseline');
    expect(report).toContain('2 runs in 30 days: 1 succeeded and 1 partly succeeded');
    expect(report).toMatch(/Types not backed up<\/dt><dd>3\d</);
    expect(await overviewOf(workspace)).toMatchObject({ isCalm: true, askingRuns: [] });
    expect(await auditSummaries(app, workspace.id, 'user.renamed')).toHaveLength(1);
  });
});

test('a draft review that cannot be published can be deleted, packs and all', async () => {
  await tenant.backUp();
  const { id } = await draftReview(tenant);
  const pack = await finished(
    app,
    await app.owner.change(op.GenerateReviewPackDocument, { tenantReviewId: id }),
  );
  expect((await overviewOf(workspace)).pressing).toEqual(['REVIEW_ATTENTION']);

  const payload = await app.owner.change(op.DeleteTenantReviewDocument, { tenantReviewId: id });
  expect(payload.deletedTenantReviewId).toBe(id);
  expect((await overviewOf(workspace)).isCalm).toBe(true);
  expect((await attentionOf(tenant, pack)).detail.decisionZone.resultMeaning).toBe(
    'The review pack has been deleted',
  );
  expect(await auditSummaries(app, workspace.id, 'tenant_review.deleted')).toHaveLength(1);
  expect(await app.owner.errorCodes(op.DeleteTenantReviewDocument, { tenantReviewId: id })).toEqual(
    ['NOT_FOUND'],
  );
});

test('a published review cannot be deleted, and a pack of a deleted draft is skipped', async () => {
  stock(tenant, 'A');
  await observe(tenant, await holdToItself(workspace, tenant));
  const [published, draft] = [await draftReview(tenant), await draftReview(tenant)];
  await publishReview(app, published.id);
  expect(
    await app.owner.errorCodes(op.DeleteTenantReviewDocument, { tenantReviewId: published.id }),
  ).toEqual(['INVALID_STATE']);

  const queued = await app.owner.change(op.GenerateReviewPackDocument, {
    tenantReviewId: draft.id,
  });
  await app.owner.change(op.DeleteTenantReviewDocument, { tenantReviewId: draft.id });
  expect(await attentionOf(tenant, await finished(app, queued))).toMatchObject({
    outcome: 'SKIPPED',
    needsAttention: false,
  });
});

test('only a person can change their name, and not to nothing', async () => {
  const robot = await workspace.member('OWNER');
  expect(await robot.errorCodes(op.UpdateViewerDocument, { displayName: 'Person' })).toEqual([
    'FORBIDDEN',
  ]);
  for (const displayName of [' ', '\u200b', 'Desk \u202eksed']) {
    expect(await app.owner.errorCodes(op.UpdateViewerDocument, { displayName })).toEqual([
      'INVALID',
    ]);
  }
});
