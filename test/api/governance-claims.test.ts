// What a result must not claim, although the work behind it succeeded.
import { settingsCatalogPolicy } from '../../src/simulator';
import * as op from '../generated/operations';
import { useApp } from '../support/app';
import { compare, TestBaseline } from '../support/baseline';
import { allowWrites, TestRestore } from '../support/restore';
import { downloadPack, draftReview, generatePack } from '../support/review';
import { TestWorkspace, type TestTenant } from '../support/workspace';

const app = useApp();
const CATALOG = 'configurationPolicies';
const lock = (timeout: number) => settingsCatalogPolicy('Lock', { timeout }, { id: 'lock' });
let workspace: TestWorkspace;
let tenant: TestTenant;

beforeEach(async () => {
  workspace = await TestWorkspace.create(app);
  tenant = await workspace.addConnectedTenant();
  tenant.microsoft.put(CATALOG, lock(5));
});

async function filesOf({ id }: { id: string }) {
  const { reviewPack } = await generatePack(app, id);
  return (await downloadPack(app, reviewPack!.id)).files;
}

test('a clean compare is no longer green once its baseline has changed', async () => {
  const baseline = await TestBaseline.create(workspace, { policyTypes: [CATALOG] });
  await baseline.capture({ tenantId: tenant.id });
  await baseline.assign(tenant);
  const { id } = await compare(tenant);
  const summaryFor = async (client = app.owner) =>
    (await client.run(op.RunPageDocument, { id })).operationRun!.diagnosticSummary;
  expect(await summaryFor()).toMatchObject({ headline: 'No drift was found', tone: 'SUCCESS' });

  tenant.microsoft.put(CATALOG, lock(99));
  await baseline.capture({ tenantId: tenant.id });

  for (const client of [app.owner, await workspace.member('GUEST', [tenant.id])]) {
    expect(await summaryFor(client)).toMatchObject({
      headline: 'Compare is of an earlier baseline',
      tone: 'WARNING',
      artifactImpactLabel: 'Not fit for decisions',
      primaryCause: { code: 'compare_baseline_replaced' },
      nextActionText: expect.stringContaining('compare again'),
    });
  }
});

test('a cancelled compare hides no failure, unless that was under another baseline', async () => {
  const assignBaseline = async (name: string) => {
    const baseline = await TestBaseline.create(workspace, { name, policyTypes: [CATALOG] });
    await baseline.capture({ tenantId: tenant.id });
    await baseline.assign(tenant);
  };
  const afterCancelledCompare = async () => {
    const input = { tenantId: tenant.id };
    const { operationRun } = await app.owner.change(op.CompareBaselineDocument, { input });
    await app.owner.change(op.CancelOperationRunDocument, { operationRunId: operationRun!.id });
    const answer = await app.owner.run(op.TenantCompareStateDocument, { id: tenant.id });
    return answer.tenant!.governance.stats;
  };
  await assignBaseline('First');
  await compare(tenant);
  expect(await afterCancelledCompare()).toMatchObject({ state: 'READY' });

  tenant.microsoft.faults.add({ match: /configurationPolicies/, status: 403 });
  const { id: operationRunId } = await compare(tenant);
  tenant.microsoft.faults.clear();
  await afterCancelledCompare();
  expect(await afterCancelledCompare()).toMatchObject({ state: 'FAILED', operationRunId });

  app.clock.advance(1);
  await assignBaseline('Second');
  expect(await afterCancelledCompare()).toMatchObject({ state: 'NOT_COMPARED' });
});

test('a pack counts a restore, but not a dry run', async () => {
  const backup = await tenant.backUp();
  tenant.microsoft.put(CATALOG, lock(99));
  const restoresInPack = async () => {
    const files = await filesOf(await draftReview(tenant));
    const rows: { operation: string; total: number }[] = JSON.parse(
      files['tables/operations.json'],
    );
    return rows.filter(({ operation }) => /restore/i.test(operation)).map(({ total }) => total);
  };

  await TestRestore.executed(tenant, backup, { isDryRun: true });
  expect(await restoresInPack()).toEqual([]);

  await TestRestore.executed(await allowWrites(tenant), backup);
  expect(await restoresInPack()).toEqual([1]);
});

test('a note starts no formula in a spreadsheet that separates by semicolon or tab', async () => {
  await tenant.backUp();
  const review = await draftReview(tenant);
  const text = 'See;=1+1;"@A1\t+2\n-3; Wi-Fi';
  await app.owner.change(op.UpdateTenantReviewDocument, {
    input: { tenantReviewId: review.id, notes: [{ section: 'BACKUPS', text }] },
  });

  const files = await filesOf(review);

  expect(files['tables/sections.csv']).toContain(`"See;'=1+1;""'@A1\t'+2\n'-3; Wi-Fi"`);
  expect(JSON.parse(files['tables/sections.json'])).toContainEqual(
    expect.objectContaining({ note: text }),
  );
});
