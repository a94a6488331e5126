import { createHash } from 'node:crypto';
import { DAY, MINUTE } from '../../src/platform/clock';
import * as sim from '../../src/simulator';
import * as op from '../generated/operations';
import { useApp } from '../support/app';
import { acceptRisk, findingsOf, TestBaseline } from '../support/baseline';
import { downloadPack, draftReview, generatePack, observe, publishReview } from '../support/review';
import { TestWorkspace, type TestTenant } from '../support/workspace';

const app = useApp();
const CUSTOM = 'deviceConfigurations';
const TAGGED = '<img src=x> "Lock" & key';
let workspace: TestWorkspace;
let baseline: TestBaseline;
let tenant: TestTenant;

beforeEach(async () => {
  workspace = await TestWorkspace.create(app);
  const source = await workspace.addConnectedTenant('Woodgrove');
  source.microsoft.put(CUSTOM, sim.customProfile('Wi-Fi', { './Key': 'source-secret' }));
  source.microsoft.put(CUSTOM, sim.customProfile('WOODGROVE - Disk', { './On': 'yes' }));
  baseline = await TestBaseline.create(workspace, { name: 'Gold image', policyTypes: [CUSTOM] });
  await baseline.capture({ tenantId: source.id });

  tenant = await workspace.addConnectedTenant('Müller <b>& Co/KG');
  for (const name of ['Wi-Fi', TAGGED, '=1+1']) {
    tenant.microsoft.put(CUSTOM, sim.customProfile(name, { './Key': 'own-secret' }));
  }
});

const sha256 = (content: Buffer | string) => createHash('sha256').update(content).digest('hex');
const linkErrors = (reviewPackId: string, client = app.owner) =>
  client.errorCodes(op.DownloadReviewPackDocument, { reviewPackId });
const truthOf = async ({ id }: { id: string }) =>
  (await app.owner.run(op.ReviewPackByIdDocument, { id })).reviewPack!.artifactTruth;

async function packOf(tenantReviewId: string) {
  const { outcome, reviewPack } = await generatePack(app, tenantReviewId);
  const { zip, files } = await downloadPack(app, reviewPack!.id);
  const banner = /class="banner \w+"><b>(.*?)</.exec(files['report.html'])?.[1];
  return { ...reviewPack!, outcome, zip, files, banner };
}

async function publishedReview() {
  const { id } = await draftReview(tenant);
  await publishReview(app, id);
  return id;
}

test("a published review's pack can be verified, and gives nothing away", async () => {
  await observe(tenant, baseline);
  const [risk] = await findingsOf(tenant, { search: 'Wi-Fi' });
  await acceptRisk(tenant, await workspace.member('OPERATOR'), risk.id);
  const { files, zip, ...pack } = await packOf(await publishedReview());

  expect(pack).toMatchObject({
    outcome: 'SUCCEEDED',
    marking: 'PUBLISHED',
    banner: undefined,
    sha256: sha256(zip),
    byteCount: zip.length,
    artifactTruth: { publicationReadiness: 'PUBLISHED', reason: null },
  });
  expect(pack.fileName).toMatch(/^Müller _b_& Co_KG review [\d-]{10}\.zip$/);

  const { SHA256SUMS: sums, ...summed } = files;
  const { 'manifest.json': manifest, ...listed } = summed;
  expect(Object.keys(listed)).toHaveLength(15);
  expect(JSON.parse(manifest).files).toEqual(
    Object.entries(listed).map(([path, text]) => ({
      path,
      bytes: Buffer.byteLength(text),
      sha256: sha256(text),
    })),
  );
  expect(sums.trimEnd().split('\n')).toEqual(
    Object.entries(summed).map(([path, text]) => `${sha256(text)}  ${path}`),
  );

  const open: { policyName: string }[] = JSON.parse(files['tables/open-findings.json']);
  expect(open.map((row) => row.policyName).sort()).toEqual([TAGGED, '=1+1', '[baseline] - Disk']);
  expect(JSON.parse(files['tables/accepted-risks.json'])).toMatchObject([
    { policyName: 'Wi-Fi', validity: 'VALID', reason: 'Agreed with the customer' },
  ]);
  const everything = Object.values(files).join();
  expect(everything).not.toMatch(/woodgrove|Gold image|source-secret|own-secret/i);
  expect(everything).not.toContain(tenant.microsoft.app.secret);
});

test('names and notes stay text in the report and in spreadsheets', async () => {
  await observe(tenant, baseline);
  const { id: tenantReviewId } = await draftReview(tenant);
  await app.owner.change(op.UpdateTenantReviewDocument, {
    input: {
      tenantReviewId,
      title: '</title><script>',
      summary: '<a href="x">Read</a>',
      notes: [{ section: 'DRIFT', text: '@SUM(A1), "so"\n<iframe>' }],
    },
  });

  const { files } = await packOf(tenantReviewId);

  const report = files['report.html'];
  expect(report).not.toMatch(/<(script|img|iframe|a|link)\b| style=/);
  expect(report).toContain('<h1>Müller &lt;b&gt;&amp; Co/KG</h1>');
  expect(report).toContain('&lt;img src=x&gt; &quot;Lock&quot; &amp; key');
  const style = /<style>(.*)<\/style>/s.exec(report)![1];
  const styleHash = createHash('sha256').update(style).digest('base64');
  expect(report).toContain(`"default-src 'none'; style-src 'sha256-${styleHash}';`);
  expect(files['tables/open-findings.csv']).toContain(`\r\n"'=1+1",`);
  expect(files['tables/sections.csv']).toContain(`,"'@SUM(A1), ""so""\n<iframe>",`);
});

test('right-to-left names and stray controls cannot reorder the report around them', async () => {
  const customer = await workspace.addConnectedTenant('شركة 12');
  customer.microsoft.put(CUSTOM, sim.customProfile('\u2069Lock\u202E 1', { './On': 1 }));
  customer.microsoft.put(CUSTOM, sim.customProfile('נעילה\u2029\u2067 <2>', { './On': 1 }));
  await observe(customer, baseline);
  const { id: tenantReviewId } = await draftReview(customer);
  await app.owner.change(op.UpdateTenantReviewDocument, {
    input: { tenantReviewId, title: '2026', summary: 'שלום\nIn order' },
  });

  const report = (await packOf(tenantReviewId)).files['report.html'];

  const [head, body] = report.split('</title>');
  expect(head).toContain('\u2068شركة 12\u2069 · 2026');
  expect(body).toContain('<h1><bdi>شركة 12</bdi></h1>');
  expect(body).toContain('<b>Lock 1</b>');
  expect(body).toContain('<b><bdi>נעילה  &lt;2&gt;</bdi></b>');
  expect(body).toContain('<bdi>שלום</bdi>\nIn order');
  expect(body).not.toMatch(/[\u2029-\u202E\u2066-\u2069]/);
});

test('a pack says on its face how its review stood, and is withdrawn when superseded', async () => {
  await observe(tenant, baseline);
  const { id } = await draftReview(tenant);
  const draft = await packOf(id);
  expect(draft).toMatchObject({ outcome: 'PARTIALLY_SUCCEEDED', banner: 'Draft' });
  expect(draft.fileName).toMatch(/ DRAFT\.zip$/);

  await publishReview(app, id);
  expect(await truthOf(draft)).toMatchObject({ publicationReadiness: 'INTERNAL_ONLY' });
  const published = await packOf(id);

  app.clock.advance(8 * DAY);
  expect(await truthOf(published)).toMatchObject({ freshnessState: 'STALE', tone: 'WARNING' });
  const aged = await packOf(id);
  expect(aged.banner).toBe('Out of date');
  expect(aged.files['report.html']).not.toContain('In order');

  await observe(tenant, baseline);
  await publishedReview();
  expect(await linkErrors(published.id)).toEqual(['INVALID_STATE']);
  expect(await truthOf(published)).toMatchObject({ reason: { internalCode: 'review_superseded' } });
  expect((await packOf(id)).banner).toBe('Superseded');
});

test('an internal-only pack shows no empty chart or table for what was never seen', async () => {
  await tenant.backUp([CUSTOM]);

  const { banner, files } = await packOf((await draftReview(tenant)).id);

  expect(banner).toBe('Internal only');
  expect(JSON.parse(files['manifest.json']).marking).toBe('INTERNAL_ONLY');
  expect(files['report.html']).not.toContain('Findings by severity');
  expect(Object.keys(files)).not.toContain('tables/open-findings.csv');
});

test('a pack is for readers, its downloads are audited, and its files expire', async () => {
  await tenant.backUp([CUSTOM]);
  const { id: reviewPackId, sha256: checksum } = await packOf((await draftReview(tenant)).id);
  const keptBytes = async () => {
    const sql = 'SELECT length(content) FROM review_packs WHERE sha256 = $1';
    return (await app.services.db.query(sql, [checksum]))[0].length;
  };
  expect(await linkErrors(reviewPackId, await workspace.member('READER'))).toEqual([]);
  expect(await linkErrors(reviewPackId, await workspace.member('GUEST'))).toEqual(['FORBIDDEN']);
  const audit = await app.owner.run(op.AuditLogDocument, { id: workspace.id });
  const actions = audit.workspace!.auditLog!.nodes.map(({ action }) => action);
  expect(actions.filter((action) => action === 'review_pack.downloaded')).toHaveLength(1);

  app.clock.advance(30 * DAY - MINUTE);
  await app.tick();
  expect(await keptBytes()).toBeGreaterThan(0);
  const { download } = await app.owner.change(op.DownloadReviewPackDocument, { reviewPackId });

  app.clock.advance(MINUTE);
  expect(await (await app.as(null).fetch(download!.url)).text()).toContain('Pack has expired');
  expect(await linkErrors(reviewPackId)).toEqual(['INVALID_STATE']);
  await app.tick();
  expect(await keptBytes()).toBeNull();
  expect(await truthOf({ id: reviewPackId })).toMatchObject({
    artifactExistence: 'CREATED_BUT_NOT_USABLE',
    publicationReadiness: 'BLOCKED',
  });
});
