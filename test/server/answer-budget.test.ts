import { createClient } from 'graphql-ws';
import WebSocket from 'ws';
import * as sim from '../../src/simulator';
import { useApp } from '../support/app';
import { itemsOf, TestWorkspace, type TestTenant } from '../support/workspace';

const app = useApp();
const CATALOG = 'configurationPolicies';
const MB = 1024 * 1024;
const TOO_LARGE = {
  data: null,
  errors: [{ message: expect.any(String), extensions: { code: 'ANSWER_TOO_LARGE' } }],
};
let workspace: TestWorkspace;
let tenant: TestTenant;
let ids: { set: string; run: string; large: string };

const repeat = (count: number, part: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => part(index)).join(' ');
const ofSet = (fields: string, id = ids.set) => `{ backupSet(id: "${id}") { ${fields} } }`;
const nested = (sizes: number[], fields: string): string =>
  `items(first: ${sizes[0]}) { nodes { ${
    sizes.length > 1 ? `backupSet { ${nested(sizes.slice(1), fields)} }` : fields
  } } }`;
const payloads = (count: number) => repeat(count, (index) => `p${index}: payload`);

/** 45 policies, of which one has 2 MB. */
beforeAll(async () => {
  workspace = await TestWorkspace.create(app);
  tenant = await workspace.addConnectedTenant();
  for (let index = 0; index < 45; index++) {
    const description = index === 0 ? 'lorem '.repeat(MB / 3) : '';
    const policy = sim.settingsCatalogPolicy(`Lock ${index}`, { timeout: 5 }, { description });
    tenant.microsoft.put(CATALOG, policy);
  }
  const run = await tenant.backUp([CATALOG]);
  const large = (await itemsOf(app.owner, run)).find((item) => item.displayName === 'Lock 0')!;
  ids = { set: run.backupSet!.id, run: run.id, large: large.id };
});

test('payloads add to the cost, so pages of pages of them are refused unread', async () => {
  expect(await app.owner.errorCodes(ofSet(nested([45, 45, 45], 'payload')))).toEqual([
    'QUERY_TOO_COSTLY',
  ]);
  expect(await app.owner.errorCodes(ofSet(nested([200], 'payload assignments')))).toEqual([]);
});

test.each<[string, () => string]>([
  ['nested pages', () => ofSet(nested([45, 45], 'payload'))],
  ['aliases', () => ofSet(nested([45], payloads(40)))],
  [
    'nodes',
    () =>
      `{ nodes(ids: [${repeat(40, () => `"${ids.large}"`)}]) { ... on BackupItem { payload } } }`,
  ],
  [
    '_entities',
    () => `{ _entities(representations: [
      ${repeat(40, () => `{ __typename: "BackupSet", id: "${ids.set}" }`)}
    ]) { ... on BackupSet { ${nested([45], 'payload')} } } }`,
  ],
  ['a long alias', () => ofSet(nested([45, 45], `${'a'.repeat(50_000)}: id`))],
  [
    'a mutation',
    () => `mutation { updateTenant(input: { tenantId: "${tenant.id}", name: "Renamed" }) {
      tenant { backupSets(first: 1) { nodes { ${nested([45], payloads(40))} } } }
    } }`,
  ],
])('an answer that grows too large through %s is one error', async (_how, query) => {
  expect(await app.owner.send(query())).toEqual(TOO_LARGE);
});

test('large answers that are asked for together are all given', async () => {
  const query = ofSet(nested([45], payloads(5)));
  const codes = await Promise.all([1, 2, 3].map(() => app.owner.errorCodes(query)));
  expect(codes).toEqual([[], [], []]);
});

test('a socket holds its queries and events to the same budget', async () => {
  const socket = createClient({
    url: `${app.owner.url.replace('http', 'ws')}/graphql`,
    webSocketImpl: WebSocket,
    connectionParams: { authorization: `Bearer ${app.owner.token}` },
  });
  const first = async (query: string) => (await socket.iterate({ query }).next()).value;
  const event = (count: number) => `subscription { operationRunUpdated(id: "${ids.run}") {
    backupSet { ${nested([45], payloads(count))} } } }`;
  try {
    expect(await first(event(40))).toEqual(TOO_LARGE);
    expect(await first(ofSet(nested([45], payloads(40))))).toEqual(TOO_LARGE);
    expect(await first(event(5))).toEqual({ data: expect.any(Object) });
  } finally {
    await socket.dispose();
  }
});

/** Two backups of three policies. Each of the later versions would fill half of an answer. */
async function swollenBackups() {
  const other = await workspace.addConnectedTenant();
  const policyIds = ['A', 'B', 'C'].map((name) =>
    other.microsoft.put(CATALOG, sim.settingsCatalogPolicy(name, { timeout: 5 })),
  );
  const before = await other.backUp([CATALOG]);
  for (const id of policyIds) other.microsoft.patch(CATALOG, id, { description: ','.repeat(MB) });
  const after = await other.backUp([CATALOG]);
  return { before: before.backupSet!.id, after: after.backupSet!.id };
}

test('stored data that no answer could hold is refused before any of it is read', async () => {
  const { before, after } = await swollenBackups();
  for (const fields of [
    'payload',
    'assignments',
    'policyVersion { diffFromPrevious { __typename } }',
  ]) {
    const statements = await app.statementsOf(async () => {
      expect(await app.owner.send(ofSet(nested([3], fields), after))).toEqual(TOO_LARGE);
    });
    expect(statements.filter((sql) => sql.includes('"policyVersion"."payload"'))).toEqual([]);
  }
  const diff = `{ backupSetDiff(beforeId: "${before}", afterId: "${after}") { isIdentical } }`;
  expect(await app.owner.send(diff)).toEqual(TOO_LARGE);
  expect(await app.owner.errorCodes(ofSet(nested([1], 'payload'), after))).toEqual([]);
});
