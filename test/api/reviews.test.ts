import { DAY, HOUR, MINUTE, shift } from '../../src/platform/clock';
import * as sim from '../../src/simulator';
import * as op from '../generated/operations';
import { useApp } from '../support/app';
import { acceptRisk, compare, findingsOf, TestBaseline } from '../support/baseline';
import {
  composeReview,
  draftReview,
  observe,
  publishReview,
  takeEvidence,
} from '../support/review';
import { TestWorkspace, type TestTenant } from '../support/workspace';
import { zipOf } from '../support/zip';

const app = useApp();
const CATALOG = 'configurationPolicies';
const lock = (timeout: number) => sim.settingsCatalogPolicy('Lock', { timeout }, { id: 'lock' });
let workspace: TestWorkspace;
let baseline: TestBaseline;
let tenant: TestTenant;

beforeEach(async () => {
  workspace = await TestWorkspace.create(app);
  tenant = await workspace.addConnectedTenant();
  tenant.microsoft.put(CATALOG, lock(5));
  baseline = await TestBaseline.create(workspace, { policyTypes: [CATALOG] });
  await baseline.capture({ tenantId: tenant.id });
});

function shortfalls(parts: { key: string; state: string }[]) {
  const lacking = parts.filter(({ state }) => state !== 'COMPLETE');
  return Object.fromEntries(lacking.map(({ key, state }) => [key, state]));
}

const reread = async ({ id }: { id: string }) =>
  (await app.owner.run(op.EvidenceSnapshotByIdDocument, { id })).evidenceSnapshot!;
const tryToPublish = (tenantReviewId: string, client = app.owner) =>
  client.errorCodes(op.PublishTenantReviewDocument, { tenantReviewId });

describe('an evidence snapshot', () => {
  test('is trustworthy when whole, ignores later changes, and ages', async () => {
    await observe(tenant, baseline);
    const run = await takeEvidence(tenant);
    const snapshot = run.evidenceSnapshot!;

    expect(run.outcome).toBe('SUCCEEDED');
    expect(snapshot.dimensions.map(({ state }) => state)).toEqual(Array(7).fill('COMPLETE'));
    expect(snapshot.dimensions).toContainEqual(
      expect.objectContaining({ tone: 'WARNING', headline: 'Recovery is unvalidated' }),
    );
    expect(snapshot.operatorExplanation).toMatchObject({
      evaluationResult: 'FULL_RESULT',
      trustworthinessLevel: 'TRUSTWORTHY',
      nextActionText: 'No action needed',
    });

    tenant.microsoft.put(CATALOG, lock(99));
    await compare(tenant);
    app.clock.advance(7 * DAY);
    expect(await reread(snapshot)).toEqual(snapshot);

    app.clock.advance(1);
    const aged = await reread(snapshot);
    expect(new Set(aged.dimensions.map(({ state, tone }) => `${state} ${tone}`))).toEqual(
      new Set(['STALE WARNING']),
    );
    expect(aged.artifactTruth).toMatchObject({
      freshnessState: 'STALE',
      diagnosticLabel: '7 stale',
    });
    expect(aged.operatorExplanation).toMatchObject({
      executionOutcome: 'SUCCEEDED',
      trustworthinessLevel: 'DIAGNOSTIC_ONLY',
      dominantCauseCode: 'evidence_outdated',
    });
  });

  test('tells missing, stale and partial apart, and gives no zeroes for the unknown', async () => {
    await tenant.backUp();
    app.clock.advance(25 * HOUR);
    const input = { tenantId: tenant.id, policyTypes: [CATALOG] };
    await app.owner.change(op.StartInventorySyncDocument, { input });
    await app.settle();

    const { evidenceSnapshot, ...run } = await takeEvidence(tenant);

    expect(shortfalls(evidenceSnapshot!.dimensions)).toEqual({
      BACKUP_HEALTH: 'STALE',
      COVERAGE: 'PARTIAL',
      DRIFT: 'MISSING',
      FINDINGS: 'MISSING',
    });
    expect(evidenceSnapshot!.dimensions.find(({ key }) => key === 'FINDINGS')).toMatchObject({
      headline: 'Findings are unknown',
      tone: 'WARNING',
      figures: [],
    });
    expect(run).toMatchObject({
      outcome: 'PARTIALLY_SUCCEEDED',
      reason: { internalCode: 'evidence_compare_missing' },
    });
    expect(Object.fromEntries(run.counts.map(({ key, value }) => [key, value]))).toEqual({
      dimensions_total: 7,
      dimensions_complete: 3,
      dimensions_partial: 1,
      dimensions_stale: 1,
      dimensions_missing: 2,
    });
  });

  test('is not made when nothing is known of the tenant', async () => {
    expect(await takeEvidence(tenant)).toMatchObject({
      outcome: 'BLOCKED',
      reason: { internalCode: 'evidence_nothing_known' },
      evidenceSnapshot: null,
    });
  });

  test('is stale once the baseline has changed, even while drift is open', async () => {
    tenant.microsoft.put(CATALOG, lock(99));
    await observe(tenant, baseline);
    await baseline.capture({ tenantId: tenant.id });

    const { dimensions } = (await takeEvidence(tenant)).evidenceSnapshot!;
    expect(shortfalls(dimensions)).toEqual({ DRIFT: 'STALE', FINDINGS: 'STALE' });
  });

  test('goes stale when a risk that it calls accepted expires', async () => {
    tenant.microsoft.put(CATALOG, lock(99));
    await observe(tenant, baseline);
    const [finding] = await findingsOf(tenant);
    await acceptRisk(tenant, await workspace.member('OPERATOR'), finding.id, 2);
    const snapshot = (await takeEvidence(tenant)).evidenceSnapshot!;
    expect(snapshot.staleAt).toBe(shift(app.clock.now(), 2 * DAY).toISOString());

    app.clock.advance(2 * DAY + 1);
    expect(shortfalls((await reread(snapshot)).dimensions)).toEqual({ EXCEPTIONS: 'STALE' });
  });
});

describe('a review', () => {
  test('takes notes as a draft, is final once published, and is superseded by the next', async () => {
    await observe(tenant, baseline);
    const first = await draftReview(tenant);
    const tenantReviewId = first.id;
    const edit = async (changes: Partial<op.UpdateTenantReviewInput>) => {
      const input = { tenantReviewId, ...changes };
      return (await app.owner.run(op.UpdateTenantReviewDocument, { input })).updateTenantReview;
    };
    expect(first.artifactTruth.publicationReadiness).toBe('PUBLISHABLE');
    expect(first.operatorExplanation.nextActionCategory).toBe('CONTINUE');

    const notes: op.ReviewNoteInput[] = [
      { section: 'BACKUPS', text: 'Kept' },
      { section: 'DRIFT', text: 'Cleared' },
    ];
    await edit({ title: 'Second quarter', summary: 'All well', notes });
    const { tenantReview } = await edit({ notes: [{ section: 'DRIFT', text: null }] });
    expect(tenantReview).toMatchObject({ title: 'Second quarter', summary: 'All well' });
    expect(tenantReview!.sections.flatMap(({ note }) => note ?? [])).toEqual(['Kept']);
    expect((await edit({ title: null, summary: 'x'.repeat(5001) })).userErrors).toEqual([
      { code: 'INVALID', field: ['input', 'title'] },
      { code: 'INVALID', field: ['input', 'summary'] },
    ]);

    expect((await publishReview(app, first.id)).tenantReview!.status).toBe('PUBLISHED');
    expect((await edit({ summary: 'Too late' })).userErrors[0].code).toBe('INVALID_STATE');

    app.clock.advance(MINUTE);
    const abandoned = await draftReview(tenant);
    app.clock.advance(MINUTE);
    const latest = await draftReview(tenant);
    expect((await publishReview(app, latest.id)).supersededReviews).toEqual([
      { id: abandoned.id, status: 'SUPERSEDED' },
      { id: first.id, status: 'SUPERSEDED' },
    ]);

    const filter: op.TenantReviewFilter = { statuses: ['SUPERSEDED'] };
    const list = await app.owner.run(op.TenantReviewListDocument, { id: tenant.id, filter });
    const [{ evidenceSnapshot: older }] = list.tenant!.reviews!.nodes;
    expect(list.tenant!.evidenceSnapshots!.totalCount).toBe(3);
    expect(
      await app.owner.errorCodes(op.ComposeTenantReviewDocument, { evidenceSnapshotId: older.id }),
    ).toEqual(['INVALID_STATE']);
  });

  test('with missing evidence is internal only, and publishing says why', async () => {
    await tenant.backUp();
    const run = await composeReview(app, (await takeEvidence(tenant)).evidenceSnapshot!.id);
    const { id: tenantReviewId, artifactTruth } = run.tenantReview!;

    expect(run.counts).toContainEqual({ key: 'sections_missing', value: 2 });
    expect(artifactTruth).toMatchObject({
      publicationReadiness: 'INTERNAL_ONLY',
      contentState: 'MISSING_INPUT',
      actionability: 'REQUIRED',
    });
    const refused = await app.owner.run(op.PublishTenantReviewDocument, { tenantReviewId });
    expect(refused.publishTenantReview.userErrors).toEqual([
      {
        code: 'INVALID_STATE',
        message: 'The review is internal only. Evidence is missing for drift and coverage.',
      },
    ]);
  });

  test('cannot be published once its evidence has aged, nor by an operator', async () => {
    await observe(tenant, baseline);
    app.clock.advance(HOUR);
    const { id } = await draftReview(tenant);
    expect(await tryToPublish(id, await workspace.member('OPERATOR'))).toEqual(['FORBIDDEN']);

    // The snapshot is under seven days old, but what it froze is not.
    app.clock.advance(7 * DAY - MINUTE);
    expect(await tryToPublish(id)).toEqual(['INVALID_STATE']);
  });

  test('is published over worse present evidence only knowingly', async () => {
    await observe(tenant, baseline);
    const [first, { id: tenantReviewId }] = [await draftReview(tenant), await draftReview(tenant)];
    app.clock.advance(MINUTE);
    tenant.microsoft.put(CATALOG, lock(99));
    await app.owner.change(op.CompareBaselineDocument, { input: { tenantId: tenant.id } });
    expect(await tryToPublish(first.id)).toEqual([]);
    await app.settle();

    const refused = await app.owner.run(op.PublishTenantReviewDocument, { tenantReviewId });
    expect(refused.publishTenantReview.userErrors).toEqual([
      {
        code: 'INVALID_STATE',
        message: expect.stringMatching(/Drift: 1 policy departs .* 1 finding has opened\./),
      },
    ]);
    await app.owner.change(op.PublishTenantReviewDocument, { tenantReviewId, acknowledged: true });
    const log = await app.owner.run(op.AuditLogDocument, { id: workspace.id });
    expect(JSON.stringify(log)).toContain('published, though the tenant had worsened since.');

    const overDrift = await draftReview(tenant);
    const findingIds = (await findingsOf(tenant)).map(({ id }) => id);
    await app.owner.change(op.UpdateFindingsDocument, { input: { findingIds, severity: 'HIGH' } });
    await expect(publishReview(app, overDrift.id)).rejects.toThrow(
      'High or critical: 1, up from 0.',
    );
  });

  test('of two that are published at once, one stays published', async () => {
    await observe(tenant, baseline);
    const drafts = [await draftReview(tenant), await draftReview(tenant)];

    const results = await Promise.all(drafts.map(({ id }) => publishReview(app, id)));

    expect(results.flatMap((result) => result.supersededReviews)).toHaveLength(1);
  });

  test('of a tenant that is fed by imports can be published, with its limits stated', async () => {
    const imported = await workspace.addTenant('Imported');
    await imported.import(await zipOf({ 'SettingsCatalog/Lock.json': lock(5) }), app.clock.now());
    await baseline.update({ compareAssignments: false });
    await baseline.assign(imported);
    await compare(imported);

    const { tenantReview } = await publishReview(app, (await draftReview(imported)).id);

    expect(tenantReview!.artifactTruth).toMatchObject({
      primaryLabel: 'Review is published, with gaps',
      supportState: 'LIMITED',
      tone: 'WARNING',
    });
    expect(tenantReview!.operatorExplanation.trustworthinessLevel).toBe('LIMITED_CONFIDENCE');
  });
});

test('a guest sees where all tenants stand, from one statement, and opens nothing', async () => {
  await workspace.addTenant('Unreviewed');
  await observe(tenant, baseline);
  const { id } = await draftReview(tenant);
  await publishReview(app, id);
  const lastPublishedAt = app.clock.now().toISOString();
  app.clock.advance(2 * DAY);
  await draftReview(tenant);
  const guest = await workspace.member('GUEST');
  const read = () => guest.run(op.ReviewStandingsDocument, { id: workspace.id });

  expect((await read()).workspace!.tenants.nodes.map((node) => node.reviewStanding)).toEqual([
    {
      evidenceTruth: { primaryLabel: 'Evidence is stale' },
      reviewTruth: { primaryLabel: 'Review is internal only' },
      reviewStatus: 'DRAFT',
      lastPublishedAt,
    },
    { evidenceTruth: null, reviewTruth: null, reviewStatus: null, lastPublishedAt: null },
  ]);
  const statements = await app.statementsOf(read);
  expect(statements.filter((sql) => /tenant_reviews|evidence_snapshots/.test(sql))).toHaveLength(1);
  expect(await guest.errorCodes(op.TenantReviewByIdDocument, { id })).toEqual(['FORBIDDEN']);
  expect(await guest.errorCodes(op.TenantReviewListDocument, { id: tenant.id })).toEqual([
    'FORBIDDEN',
    'FORBIDDEN',
  ]);
});

test('a baseline snapshot says whether it is whole and still in use', async () => {
  const files = { 'SettingsCatalog/Lock.json': lock(5), 'SettingsCatalog/Broken.json': '{"name":' };
  const { backupSet } = await tenant.import(await zipOf(files), app.clock.now());
  app.clock.advance(MINUTE);
  await baseline.capture({ backupSetId: backupSet!.id });

  const { baselineProfile } = await app.owner.run(op.BaselineSnapshotTruthsDocument, {
    id: baseline.id,
  });

  expect(baselineProfile!.snapshots.nodes).toMatchObject([
    {
      artifactTruth: { artifactExistence: 'CREATED', contentState: 'PARTIAL', tone: 'WARNING' },
      operatorExplanation: {
        executionOutcome: 'PARTIALLY_SUCCEEDED',
        trustworthinessLevel: 'LIMITED_CONFIDENCE',
        dominantCauseCode: 'baseline_incomplete',
      },
    },
    {
      artifactTruth: { artifactExistence: 'HISTORICAL_ONLY', contentState: 'TRUSTED' },
      operatorExplanation: { executionOutcome: 'SUCCEEDED', nextActionCategory: 'NONE' },
    },
  ]);
});
