import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { getIntrospectionQuery } from 'graphql';
import { auditServer } from 'graphql-http';
import { OperationLimits } from '../../src/server/limits/operation-limits';
import { buildApiSchema } from '../../src/server/schema/subgraph';
import * as op from '../generated/operations';
import { useApp } from '../support/app';
import { TestWorkspace } from '../support/workspace';

const ORIGIN = 'https://dashboard.example';
const PER_MINUTE = 150;
const app = useApp({
  TENANTATLAS_CORS_ORIGINS: ORIGIN,
  TENANTATLAS_REQUESTS_PER_MINUTE: `${PER_MINUTE}`,
  TENANTATLAS_STATEMENT_TIMEOUT_MS: '2000',
});

async function post(body: object) {
  const headers = { 'content-type': 'application/json' };
  const response = await app.owner.fetch('/graphql', {
    method: 'POST',
    headers,
    body: JSON.stringify(body),
  });
  return JSON.parse(await response.text());
}

const repeat = (count: number, part: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => part(index)).join(' ');

const PAGES_OF_PAGES = `query ($size: Int = 200) {
  viewer { workspaces(first: $size) { nodes { tenants(first: $size) { ...Runs } } } }
}
fragment Runs on TenantConnection { nodes { operationRuns(first: $size) { nodes { id } } } }`;

test('the GraphQL over HTTP audits find no error and no warning', async () => {
  const results = await auditServer({ url: `${app.owner.url}/graphql` });
  expect(results.length).toBeGreaterThan(50);
  expect(
    results.filter(({ status }) => status === 'error' || status === 'warn').map(({ name }) => name),
  ).toEqual([]);
});

test('a request that a form on another site could send is refused', async () => {
  expect((await app.owner.fetch('/graphql?query={__typename}')).status).toBe(400);
});

test('only the configured origins may read answers in a browser', async () => {
  const allowed = async (origin: string) => {
    const headers = { origin, 'access-control-request-method': 'POST' };
    const response = await app.as(null).fetch('/graphql', { method: 'OPTIONS', headers });
    return response.headers.get('access-control-allow-origin');
  };
  expect([await allowed(ORIGIN), await allowed('https://other.example')]).toEqual([ORIGIN, null]);
});

test('a persisted query works by its hash, and is measured with each set of variables', async () => {
  const sha256Hash = createHash('sha256').update(PAGES_OF_PAGES).digest('hex');
  const extensions = { persistedQuery: { version: 1, sha256Hash } };
  const variables = { size: 2 };

  expect((await post({ extensions, variables })).errors[0].extensions.code).toBe(
    'PERSISTED_QUERY_NOT_FOUND',
  );
  const { data } = await post({ extensions, variables, query: PAGES_OF_PAGES });
  expect(await post({ extensions, variables })).toEqual({ data });
  expect((await post({ extensions })).errors[0].extensions.code).toBe('QUERY_TOO_COSTLY');
});

test.each([
  [
    'QUERY_TOO_DEEP',
    `{ viewer { ${repeat(7, () => 'workspaces(first: 1) { nodes { tenants(first: 1) { nodes { workspace {')} id ${'}'.repeat(37)}`,
  ],
  ['QUERY_TOO_DEEP', `${'{a'.repeat(3300)}${'}'.repeat(3300)}`],
  ['QUERY_TOO_DEEP', `${'{a'.repeat(1500)}${'}'.repeat(1500)}`],
  ['TOO_MANY_ALIASES', `{ ${repeat(51, (index) => `a${index}: __typename`)} }`],
  ['QUERY_TOO_LARGE', `{ ${repeat(1001, () => '__typename')} }`],
  ['QUERY_TOO_LARGE', `{ ${repeat(20_000, () => '__typename')} }`],
  [
    'QUERY_TOO_LARGE',
    `{ ...F0 } ${repeat(40, (n) => `fragment F${n} on Query { __typename ...F${n + 1} ...F${n + 1} }`)}`,
  ],
  ['QUERY_TOO_COSTLY', PAGES_OF_PAGES],
  [
    'QUERY_TOO_COSTLY',
    `{ workspace(id: "") { ${repeat(3, () => 'overview { recentOperations { workspace {')} id ${'}'.repeat(11)}`,
  ],
  [
    'QUERY_TOO_LARGE',
    `{ __typename } fragment Unused on Query { ${repeat(1001, () => '__typename')} }`,
  ],
  ['BAD_USER_INPUT', '{ _entities(representations: [{ __typename: "Printer" }]) { __typename } }'],
  [
    'BAD_USER_INPUT',
    `{ reasonCodes(filter: { domains: [${repeat(201, () => 'ACCESS')}] }) { __typename } }`,
  ],
  ['GRAPHQL_VALIDATION_FAILED', '{ ...Loop } fragment Loop on Query { ...Loop }'],
])('%s refuses the operation %#', async (code, query) => {
  expect(await app.owner.errorCodes(query)).toEqual([code]);
});

test('the introspection query fits inside the limits', async () => {
  const query = getIntrospectionQuery({ inputValueDeprecation: true, specifiedByUrl: true });
  expect(await app.owner.errorCodes(query)).toEqual([]);
});

test('so do the operations that the package ships, at their largest page size', () => {
  const limits = new OperationLimits(buildApiSchema());
  const folder = join(__dirname, '../../schema/operations');
  for (const file of readdirSync(folder)) {
    const source = readFileSync(join(folder, file), 'utf8');
    expect(() => limits.checkSource(source, { first: 200 })).not.toThrow();
  }
});

test('a token past its rate is told when to return, and others are still served', async () => {
  const eager = await app.newPerson();
  const statuses = await Promise.all(
    Array.from({ length: PER_MINUTE }, () => eager.errorCodes('{ __typename }')),
  );
  const refused = await eager.fetch('/graphql', { method: 'POST' });

  expect(statuses.flat()).toEqual([]);
  expect(refused.status).toBe(429);
  expect(Number(refused.headers.get('retry-after'))).toBeGreaterThan(0);
  expect(await refused.json()).toMatchObject({
    errors: [{ extensions: { code: 'RATE_LIMITED' } }],
  });
  expect(await app.owner.errorCodes(op.ViewerDocument)).toEqual([]);
});

test('a statement that cannot finish is given up', async () => {
  const { id } = await TestWorkspace.create(app);
  const codes = await app.services.db.transaction(async (manager) => {
    await manager.query('LOCK audit_entries');
    return app.owner.errorCodes(op.AuditLogDocument, { id });
  });
  expect(codes).toEqual(['STATEMENT_TIMEOUT']);
});

test('metrics report requests, the queue, outcomes and throttling, and name no tenant', async () => {
  const tenant = await (await TestWorkspace.create(app)).addConnectedTenant('Secretive Ltd');
  tenant.microsoft.faults.add({ match: /roleScopeTags/, status: 429, retryAfter: 1, times: 2 });
  await tenant.backUp();
  await app.owner.change(op.StartBackupDocument, { input: { tenantId: tenant.id } });

  const text = await (await app.as(null).fetch('/metrics')).text();

  expect(text).toMatch(/_duration_seconds_count\{route="\/graphql",status="200"\} [1-9]/);
  expect(text).toContain('tenantatlas_queue_depth 1\n');
  expect(text).toContain('tenantatlas_runs_last_day{type="BACKUP",outcome="SUCCEEDED"} 1\n');
  expect(text).toContain('tenantatlas_graph_throttled_calls_last_day 2\n');
  expect(text).not.toContain('Secretive');
});
