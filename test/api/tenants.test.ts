import { randomUUID } from 'node:crypto';
import * as op from '../generated/operations';
import { useApp } from '../support/app';
import { TestWorkspace } from '../support/workspace';

const app = useApp();
let workspace: TestWorkspace;

beforeEach(async () => {
  workspace = await TestWorkspace.create(app);
});

async function list(variables: Omit<op.TenantsQueryVariables, 'id'>) {
  const { workspace: read } = await app.owner.run(op.TenantsDocument, {
    id: workspace.id,
    ...variables,
  });
  return { ...read!.tenants, names: read!.tenants.nodes.map((tenant) => tenant.name) };
}

async function userErrorsOf(values: { name: string; externalId?: string }) {
  const input = { workspaceId: workspace.id, ...values };
  return (await app.owner.run(op.CreateTenantDocument, { input })).createTenant.userErrors;
}

test.each([
  [{ name: '  ' }, 'INVALID', 'name'],
  [{ name: 'x'.repeat(201) }, 'INVALID', 'name'],
  [{ name: 'x'.repeat(30_000) }, 'LIMIT_EXCEEDED', 'name'],
  [{ name: 'a\0b' }, 'INVALID', 'name'],
  [{ name: 'Fine', externalId: '../other' }, 'INVALID', 'externalId'],
])('bad input %# names its field', async (values, code, field) => {
  expect(await userErrorsOf(values)).toMatchObject([{ code, field: ['input', field] }]);
  expect((await list({})).totalCount).toBe(0);
});

test('a directory is in a workspace once, whatever the case of its id', async () => {
  const externalId = randomUUID();
  expect(await userErrorsOf({ name: 'A', externalId })).toEqual([]);
  expect(await userErrorsOf({ name: 'B', externalId: externalId.toUpperCase() })).toMatchObject([
    { code: 'ALREADY_EXISTS' },
  ]);
});

test("a connected tenant's credentials cannot be aimed at another directory", async () => {
  const tenant = await workspace.addConnectedTenant();
  const input = { tenantId: tenant.id, externalId: randomUUID() };
  expect(await app.owner.errorCodes(op.UpdateTenantDocument, { input })).toEqual(['INVALID_STATE']);
});

test('a directory id can be corrected until the tenant has been backed up', async () => {
  const [unread, backedUp] = [
    await workspace.addConnectedTenant('Unread'),
    await workspace.addConnectedTenant('Backed up'),
  ];
  await backedUp.backUp(['assignmentFilters']);

  const codes = [];
  for (const tenant of [unread, backedUp]) {
    await app.owner.send(
      'mutation ($id: ID!) { disconnectTenant(input: { tenantId: $id }) { __typename } }',
      { id: tenant.id },
    );
    const input = { tenantId: tenant.id, externalId: randomUUID() };
    codes.push(await app.owner.errorCodes(op.UpdateTenantDocument, { input }));
  }
  expect(codes).toEqual([[], ['INVALID_STATE']]);
});

test('search takes text literally, and archived tenants are listed on request', async () => {
  const archived = await workspace.addTenant('Old');
  for (const name of ["100% O'Neil", '100 percent']) await workspace.addTenant(name);
  await app.owner.change(op.ArchiveTenantDocument, { tenantId: archived.id });

  expect((await list({ filter: { search: "0% o'n" } })).names).toEqual(["100% O'Neil"]);
  expect((await list({ filter: { search: '_' } })).names).toEqual([]);
  expect((await list({})).totalCount).toBe(2);
  expect((await list({ filter: { archive: 'ARCHIVED' } })).names).toEqual(['Old']);
});

describe('paging', () => {
  beforeEach(async () => {
    for (const name of ['delta', 'Alpha', 'echo', 'bravo', 'bravo'])
      await workspace.addTenant(name);
  });

  test.each<[op.TenantOrder | undefined, string[]]>([
    [undefined, ['Alpha', 'bravo', 'bravo', 'delta', 'echo']],
    [{ field: 'NAME', direction: 'DESC' }, ['echo', 'delta', 'bravo', 'bravo', 'Alpha']],
    [{ field: 'CREATED_AT' }, ['bravo', 'bravo', 'echo', 'Alpha', 'delta']],
  ])(
    'in the order %j visits each entry once, forwards and backwards',
    async (orderBy, expected) => {
      const forwards = [];
      for (let after = null, more = true; more;) {
        const { names, pageInfo } = await list({ first: 2, after, orderBy });
        forwards.push(...names);
        [after, more] = [pageInfo.endCursor, pageInfo.hasNextPage];
      }
      const backwards = [];
      for (let before = null, more = true; more;) {
        const { names, pageInfo } = await list({ last: 2, before, orderBy });
        backwards.unshift(...names);
        [before, more] = [pageInfo.startCursor, pageInfo.hasPreviousPage];
      }
      expect({ forwards, backwards }).toEqual({ forwards: expected, backwards: expected });
    },
  );

  test('keeps its place when an earlier entry is added', async () => {
    const { pageInfo } = await list({ first: 3 });
    await workspace.addTenant('Aardvark');
    expect((await list({ after: pageInfo.endCursor })).names).toEqual(['delta', 'echo']);
  });

  test('refuses bad sizes, forged cursors and cursors of another order as input errors', async () => {
    const { pageInfo } = await list({ first: 1 });
    const forged = Buffer.from('["Tenant.NAME","a","no uuid"]').toString('base64url');
    for (const variables of [
      { first: 201 },
      { last: -1 },
      { first: 1, last: 1 },
      { after: 'nonsense' },
      { after: forged },
      { after: pageInfo.endCursor, orderBy: { field: 'CREATED_AT' as const } },
      { id: 'nonsense' },
    ]) {
      const codes = await app.owner.errorCodes(op.TenantsDocument, {
        id: workspace.id,
        ...variables,
      });
      expect([variables, codes[0]]).toEqual([variables, 'BAD_USER_INPUT']);
    }
  });
});

test.each([
  ['nodes { name }', false],
  ['nodes { ...Named } pageInfo { endCursor }', false],
  ['nodes { ...Named ... on Tenant { viewerCapabilities } }', true],
  ['nodes { name } edges { node { externalId } }', true],
])('a list asked for %s takes one statement, for whole rows: %s', async (selection, isWhole) => {
  await userErrorsOf({ name: 'A', externalId: randomUUID() });
  const fragment = selection.includes('Named') ? 'fragment Named on Tenant { id name }' : '';
  const query = `{ workspace(id: "${workspace.id}") { tenants { ${selection} } } } ${fragment}`;
  const statements = await app.statementsOf(async () =>
    expect(await app.owner.send(query)).toEqual({
      data: {
        workspace: {
          tenants: expect.objectContaining({ nodes: [expect.objectContaining({ name: 'A' })] }),
        },
      },
    }),
  );
  const pages = statements.filter((sql) => sql.includes('FROM "tenants"'));
  expect(pages.map((sql) => sql.includes('external_id'))).toEqual([isWhole]);
});
