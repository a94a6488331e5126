import { OPENING_QUERY } from '../../src/server/http/graphiql';
import * as op from '../generated/operations';
import { useApp } from '../support/app';

const app = useApp();

const post = (body: string) =>
  app.owner.fetch('/graphql', {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body,
  });

test.each(['/healthz', '/readyz'])('%s needs no token', async (path) => {
  expect(await (await app.as(null).fetch(path)).text()).toBe('{"status":"ok"}');
});

test("GraphiQL's opening query shows the demo's tenants in every posture", async () => {
  await app.playDemo();
  const { data, errors } = await app.owner.send(OPENING_QUERY);
  const { nodes } = data!['viewer'].workspaces.nodes[0].tenants;

  expect(errors).toBeUndefined();
  expect(
    Object.fromEntries(nodes.map((node) => [node.name, node.backupHealth.posture])),
  ).toMatchObject({
    Contoso: 'HEALTHY',
    Fabrikam: 'STALE',
    Northwind: 'DEGRADED',
    Tailspin: 'ABSENT',
  });
});

test.each([
  ['{', 400, 'BAD_REQUEST'],
  [JSON.stringify({ query: ' '.repeat(2_000_000) }), 413, 'BODY_TOO_LARGE'],
])('a bad body %# is answered in JSON', async (body, status, code) => {
  const response = await post(body);
  expect(response.status).toBe(status);
  expect(await response.json()).toMatchObject({ errors: [{ extensions: { code } }] });
});

test('an unexpected error reaches the client as a code and a request id, and the log in full', async () => {
  await app.services.db.query('ALTER TABLE users RENAME COLUMN created_at TO misplaced');
  const { errors } = await app.owner.send(op.ViewerDocument);
  await app.services.db.query('ALTER TABLE users RENAME COLUMN misplaced TO created_at');

  const { code, requestId } = errors![0].extensions;
  expect(code).toBe('INTERNAL_SERVER_ERROR');
  expect(JSON.stringify(errors)).not.toContain('created_at');
  expect(app.logLines.find((line) => line.includes(`${requestId}`))).toContain('created_at');
});
