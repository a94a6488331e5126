import { ApolloClient, HttpLink, InMemoryCache } from '@apollo/client/core';
import { relayStylePagination } from '@apollo/client/utilities';
import * as op from '../generated/operations';
import { useApp } from '../support/app';
import { TestWorkspace } from '../support/workspace';

const app = useApp();

test("Apollo Client's cache merges pages, and a mutation updates a listed tenant", async () => {
  const workspace = await TestWorkspace.create(app);
  for (const name of ['Alpha', 'Bravo', 'Charlie']) await workspace.addTenant(name);
  const client = new ApolloClient({
    link: new HttpLink({
      uri: `${app.owner.url}/graphql`,
      headers: { authorization: `Bearer ${app.owner.token}` },
    }),
    cache: new InMemoryCache({
      typePolicies: {
        Workspace: { fields: { tenants: relayStylePagination(['filter', 'orderBy']) } },
      },
    }),
  });
  const options = {
    query: op.TenantPageDocument,
    variables: { workspaceId: workspace.id, first: 2 },
  };
  const cached = () => client.readQuery(options)!.workspace!.tenants.edges.map(({ node }) => node);

  const { data } = await client.query(options);
  const after = data.workspace!.tenants.pageInfo.endCursor;
  await client.watchQuery(options).fetchMore({ variables: { after } });
  expect(cached().map(({ name }) => name)).toEqual(['Alpha', 'Bravo', 'Charlie']);

  await client.mutate({
    mutation: op.RenameTenantDocument,
    variables: { tenantId: cached()[2].id, name: 'Delta' },
  });
  expect(cached().map(({ name }) => name)).toEqual(['Alpha', 'Bravo', 'Delta']);
  client.stop();
});
