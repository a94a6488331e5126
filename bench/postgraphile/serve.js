// PostGraphile as its guide sets it up for production, on a loopback port.
const { createServer } = require('node:http');
const { postgraphile } = require('postgraphile');

const handler = postgraphile(process.env.DATABASE_URL, 'public', {
  disableDefaultMutations: true,
  disableQueryLog: true,
  dynamicJson: true,
  legacyRelations: 'omit',
});

const server = createServer(handler).listen(0, '127.0.0.1', async () => {
  await handler.getGraphQLSchema();
  console.log(`ready at http://127.0.0.1:${server.address().port}/graphql`);
});
