import fc from 'fast-check';
import { surveyExport } from '../../src/formats';
import { fromGlobalId, toGlobalId } from '../../src/platform/ids';
import { nodeKinds } from '../../src/server/modules';
import { filesOf } from '../formats/exports';
import { oddExport } from '../formats/odd-exports';
import * as op from '../generated/operations';
import { useApp } from '../support/app';
import { compare, findingsOf, TestBaseline } from '../support/baseline';
import { awkwardText, byteDamage, fuzzing, holds } from '../support/fuzz';
import { itemsOf, TestWorkspace, type TestTenant } from '../support/workspace';
import { zipOf } from '../support/zip';

const app = useApp({ TENANTATLAS_REQUESTS_PER_MINUTE: '1000000' });
let workspace: TestWorkspace;
let tenant: TestTenant;
let backupSetId: string;

beforeAll(async () => {
  workspace = await TestWorkspace.create(app);
  tenant = await workspace.addTenant();
  const policy = { name: 'Lock', technologies: 'mdm', settings: [] };
  backupSetId = (await tenant.import(JSON.stringify(policy))).backupSet!.id;
});
afterEach(() =>
  expect(app.logLines.splice(0).filter((line) => line.includes('"level":"error"'))).toEqual([]),
);

/** The text with its own characters damaged, or the bytes that it encodes. */
const forgeryOf = (text: string) =>
  fc
    .tuple(byteDamage, fc.constantFrom<BufferEncoding>('latin1', 'base64url'))
    .map(([damage, as]) => damage(Buffer.from(text, as)).toString(as))
    .filter((forged) => forged !== text);

const isCleanRefusal = (code: unknown) => ['BAD_USER_INPUT', 'BAD_REQUEST'].includes(`${code}`);

test('a forged id finds nothing but its own record, or is an input error', () => {
  const retyped = fc
    .constantFrom(...nodeKinds.keys(), 'Object', 'Query', 'Upload')
    .map((typeName) => toGlobalId(typeName, fromGlobalId(tenant.id)!.id));
  return holds(12, fc.oneof(forgeryOf(tenant.id), retyped, awkwardText), async (id) => {
    const { data, errors = [] } = await app.owner.send(op.AnyNodeDocument, { id });
    expect(errors.filter(({ extensions }) => !isCleanRefusal(extensions.code))).toEqual([]);
    expect(data?.node?.id ?? id).toBe(id);
  });
});

test('whatever a cursor holds, PostgreSQL takes it or it is an input error', async () => {
  const lists = [
    ['workspace', workspace.id, 'tenants'],
    ['tenant', tenant.id, 'backupSets'],
    ['backupSet', backupSetId, 'items'],
  ];
  const instants = `0000-01-01T00:00:00Z 0001-01-01T00:00:00Z 9999-12-31T23:59:59.9999999Z infinity
    2026-02-30T00:00:00Z 2026-01-01T24:00:00Z 2026-01-01T00:00Z 2026-01-01T00:00:00+99:00`;
  const precise = fc.nat(400).map((digits) => `2026-01-01T00:00:00.${'1'.repeat(digits)}Z`);
  const value = fc.oneof(
    fc.constantFrom(...instants.split(/\s+/)),
    precise,
    awkwardText,
    fc.uuid(),
    fc.jsonValue({ maxDepth: 1 }),
  );
  for (const [root, id, list] of lists) {
    const query = `query ($id: ID!, $after: String, $before: String) {
      ${root}(id: $id) { ${list}(after: $after, before: $before) { pageInfo { endCursor } } } }`;
    const { data } = await app.owner.send<object, object>(query, { id });
    const real: string = data![root][list].pageInfo.endCursor;
    const values: unknown[] = JSON.parse(Buffer.from(real, 'base64url').toString());
    const refilled = fc
      .tuple(fc.integer({ min: 1, max: values.length - 1 }), value)
      .map(([at, it]) => Buffer.from(JSON.stringify(values.with(at, it))).toString('base64url'));
    const cursor = fc.oneof({ arbitrary: refilled, weight: 4 }, forgeryOf(real));
    await holds(8, fc.tuple(fc.constantFrom('after', 'before'), cursor), async ([bound, text]) => {
      const codes = await app.owner.errorCodes(query, { id, [bound]: text });
      expect(codes.filter((code) => !isCleanRefusal(code))).toEqual([]);
    });
  }
});

test('a forged token signs nobody in', () => {
  const sendable = forgeryOf(app.owner.token!)
    .map((token) => token.replace(/[^!-~\xa1-\xff]/g, '.'))
    .filter((token) => token !== app.owner.token);
  return holds(8, sendable, async (token) => {
    const codes = await app.as(token).errorCodes(op.AnyNodeDocument, { id: tenant.id });
    expect(codes).toEqual(['UNAUTHENTICATED']);
  });
});

test('a forged invitation admits nobody', () =>
  holds(4, awkwardText, async (code) => {
    const codes = await app.owner.errorCodes(op.AcceptInvitationDocument, { code });
    expect(codes).toEqual([expect.stringMatching(/^(NOT_FOUND|INVALID)$/)]);
  }));

test('a forged download link gives no file', async () => {
  const { download } = await app.owner.change(op.ExportBackupSetDocument, {
    input: { backupSetId },
  });
  const [, folder, grant] = /^(.*\/)(.*)$/.exec(download!.url)!;
  await holds(12, forgeryOf(grant), async (forged) => {
    const response = await app.as(null).fetch(folder + encodeURIComponent(forged));
    expect([response.status, await response.text()]).toEqual([404, expect.any(String)]);
  });
});

test('bent policies are stored, shown, searched, compared and exported', async () => {
  const { seed, numRuns } = fuzzing(5);
  const older = await importBent({ seed, numRuns });
  const newer = await importBent({ seed: seed + 1, numRuns });
  const [beforeId, afterId] = [older.backupSet!.id, newer.backupSet!.id];

  expect(await itemsOf(app.owner, newer)).toHaveLength(newer.backupSet!.itemCount);
  await app.owner.run(op.DiffOfBackupSetsDocument, { beforeId, afterId });
  await app.owner.run(op.SearchBySettingDocument, { id: workspace.id, setting: 'name' });

  const baseline = await TestBaseline.create(workspace);
  await baseline.capture({ backupSetId: beforeId });
  await baseline.assign(tenant);
  await compare(tenant);
  await findingsOf(tenant);

  const input = { backupSetId: afterId };
  const { download } = await app.owner.change(op.ExportBackupSetDocument, { input });
  const zip = Buffer.from(await (await app.owner.fetch(download!.url)).arrayBuffer());
  expect((await tenant.import(zip)).backupSet).not.toBeNull();
});

/** Leaves out what would have the whole export refused, and names that no zip can hold. */
async function importBent(cases: { seed: number; numRuns: number }) {
  const all = {};
  for (const [index, files] of fc.sample(oddExport, cases).entries()) {
    if (!(await surveyExport(filesOf(files)).catch(() => null))) continue;
    for (const [path, bytes] of Object.entries(files)) {
      all[`${index}/${path.replaceAll('..', '.')}`] = bytes;
    }
  }
  return tenant.import(await zipOf(all));
}
