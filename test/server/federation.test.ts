import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { composeServices } from '@apollo/composition';
import { ApolloGateway, LocalGraphQLDataSource, RemoteGraphQLDataSource } from '@apollo/gateway';
import { ApolloServer } from '@apollo/server';
import { buildSubgraphSchema } from '@apollo/subgraph';
import { parse } from 'graphql';
import { useApp } from '../support/app';
import type { ApiClient } from '../support/client';
import { TestWorkspace } from '../support/workspace';

const app = useApp();
const tickets: { title: string; tenant: { id: string } }[] = [];
let gateway: ApolloServer;
let workspace: TestWorkspace;

const helpdesk = parse(`
  extend schema @link(url: "https://specs.apollo.dev/federation/v2.9", import: ["@key", "@shareable"])
  type Query { tickets: [Ticket!]!, ticketPage: PageInfo }
  type Ticket { title: String!, tenant: Tenant }
  type Tenant @key(fields: "id") { id: ID!, tickets: [Ticket!]! }
  type PageInfo @shareable { hasNextPage: Boolean!, hasPreviousPage: Boolean!, startCursor: String, endCursor: String }
`);

const resolvers = {
  Query: { tickets: () => tickets },
  Tenant: { tickets: ({ id }) => tickets.filter((ticket) => ticket.tenant.id === id) },
};

const subgraphSdl = readFileSync(join(__dirname, '../../schema/subgraph.graphql'), 'utf8');

beforeAll(async () => {
  const { supergraphSdl, errors } = composeServices([
    { name: 'tenantatlas', url: `${app.owner.url}/graphql`, typeDefs: parse(subgraphSdl) },
    { name: 'helpdesk', url: 'local', typeDefs: helpdesk },
  ]);
  expect(errors).toBeUndefined();

  process.env.APOLLO_TELEMETRY_DISABLED = 'true';
  const buildService = ({ name, url }) =>
    name === 'helpdesk'
      ? new LocalGraphQLDataSource(buildSubgraphSchema({ typeDefs: helpdesk, resolvers }))
      : new RemoteGraphQLDataSource({
          url,
          willSendRequest: ({ request, context }) =>
            request.http!.headers.set('authorization', `Bearer ${context.token}`),
        });
  gateway = new ApolloServer({ gateway: new ApolloGateway({ supergraphSdl, buildService }) });
  await gateway.start();

  workspace = await TestWorkspace.create(app);
  for (const name of ['Contoso', 'Fabrikam', 'Northwind']) {
    tickets.push({ title: `Call ${name}`, tenant: { id: (await workspace.addTenant(name)).id } });
  }
});
afterAll(() => gateway.stop());

async function ask({ token }: ApiClient, query: string) {
  const { body } = await gateway.executeOperation({ query }, { contextValue: { token } });
  return JSON.parse(JSON.stringify(body['singleResult']));
}

const FROM_TICKETS = '{ tickets { tenant { name backupHealth { posture } } } }';

test.each(['Workspace', 'Tenant', 'BackupSet', 'OperationRun', 'Finding', 'User'])(
  '%s is an entity',
  (name) => {
    expect(subgraphSdl).toContain(`type ${name} implements Node @key(fields: "id")`);
  },
);

test('a supergraph can take over the node field', () => {
  const typeDefs = parse(`
    extend schema @link(url: "https://specs.apollo.dev/federation/v2.9", import: ["@key", "@override"])
    interface Node { id: ID! }
    type Tenant implements Node @key(fields: "id", resolvable: false) { id: ID! }
    type Query { node(id: ID!): Node @override(from: "tenantatlas") }
  `);
  const { errors } = composeServices([
    { name: 'tenantatlas', url: 'unused', typeDefs: parse(subgraphSdl) },
    { name: 'nodes', url: 'unused', typeDefs },
  ]);
  expect(errors).toBeUndefined();
});

test("another subgraph's field is reached from a tenant", async () => {
  const query = `{ workspace(id: "${workspace.id}") { tenants(first: 1) { nodes { name tickets { title } } } } }`;
  expect((await ask(app.owner, query)).data.workspace.tenants.nodes).toEqual([
    { name: 'Contoso', tickets: [{ title: 'Call Contoso' }] },
  ]);
});

test('tenants are reached from another subgraph in one batch', async () => {
  let answer;
  const statements = await app.statementsOf(
    async () => (answer = await ask(app.owner, FROM_TICKETS)),
  );
  expect(answer!.data.tickets[2].tenant).toEqual({
    name: 'Northwind',
    backupHealth: { posture: 'ABSENT' },
  });
  expect(statements.filter((sql) => sql.includes('FROM "tenants"'))).toHaveLength(1);
});

test("the caller's scope holds through the gateway", async () => {
  const { data } = await ask(await workspace.member('GUEST', [tickets[1].tenant.id]), FROM_TICKETS);
  expect(data.tickets.map(({ tenant }) => tenant?.name)).toEqual([
    undefined,
    'Fabrikam',
    undefined,
  ]);

  const { errors } = await ask(app.as('tat_unknown'), FROM_TICKETS);
  expect(errors[0].extensions.code).toBe('UNAUTHENTICATED');
});
