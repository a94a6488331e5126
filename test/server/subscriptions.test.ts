import { print } from 'graphql';
import { createClient, type Client } from 'graphql-ws';
import WebSocket from 'ws';
import * as op from '../generated/operations';
import { useApp } from '../support/app';
import type { ApiClient } from '../support/client';
import { useCommandLine } from '../support/process';
import { TestWorkspace, type TestTenant } from '../support/workspace';

const commandLine = useCommandLine();
const app = useApp();
const sockets: Client[] = [];
let workspace: TestWorkspace;
let tenant: TestTenant;

beforeEach(async () => {
  workspace = await TestWorkspace.create(app);
  tenant = await workspace.addConnectedTenant();
});
afterEach(() => Promise.allSettled(sockets.splice(0).map((socket) => socket.dispose())));

function connect({ url, token }: ApiClient) {
  const socket = createClient({
    url: `${url.replace('http', 'ws')}/graphql`,
    webSocketImpl: WebSocket,
    connectionParams: { authorization: `Bearer ${token}` },
    retryAttempts: 0,
  });
  sockets.push(socket);
  return socket;
}

async function queueBackup() {
  const input = { tenantId: tenant.id };
  return (await app.owner.change(op.StartBackupDocument, { input })).operationRun!.id;
}

function watch(client: ApiClient, id: string) {
  const query = print(op.RunUpdatesDocument);
  return connect(client).iterate<op.RunUpdatesSubscription>({ query, variables: { id } });
}

async function remaining(updates: ReturnType<typeof watch>) {
  const runs = [];
  for await (const { data } of updates) runs.push(data!.operationRunUpdated);
  return runs;
}

async function serviceAccount() {
  const input = { workspaceId: workspace.id, name: 'Screen', role: 'GUEST' as const };
  return app.owner.change(op.CreateServiceAccountDocument, { input });
}

test('a run is followed to its end although another process executes it', async () => {
  const input = { tenantId: tenant.id, policyTypes: ['roleScopeTags'] };
  const { operationRun } = await app.owner.change(op.StartBackupDocument, { input });
  const updates = watch(app.owner, operationRun!.id);
  expect((await updates.next()).value.data.operationRunUpdated.status).toBe('QUEUED');

  const worker = commandLine.start(['worker'], app.environment);
  const runs = await remaining(updates);
  await worker.stop();

  expect(runs.at(-1)).toMatchObject({ status: 'COMPLETED', tenant: { name: 'Contoso' } });
});

test('a run out of scope yields nothing, as one that does not exist', async () => {
  expect(await remaining(watch(await workspace.member('OWNER', []), await queueBackup()))).toEqual(
    [],
  );
});

test('a run that passes out of scope yields nothing more', async () => {
  const { token, membership } = await serviceAccount();
  const updates = watch(app.as(token), await queueBackup());
  await updates.next();

  const input = { membershipId: membership!.id, tenantIds: [] };
  await app.owner.change(op.UpdateMembershipDocument, { input });
  await app.settle();

  expect(await remaining(updates)).toEqual([]);
});

test('revoking a token closes its socket, with no event needed', async () => {
  const { token, apiToken } = await serviceAccount();
  const updates = watch(app.as(token), await queueBackup());
  await updates.next();
  const ended = expect(updates.next()).rejects.toMatchObject({ code: 4403 });
  await app.owner.change(op.RevokeApiTokenDocument, { apiTokenId: apiToken!.id });
  await ended;
});

test('a socket without a valid token is refused', async () => {
  await expect(watch(app.as('tat_unknown'), 'any').next()).rejects.toMatchObject({ code: 4403 });
});

test('a malformed id is an input error', async () => {
  expect((await watch(app.owner, 'nonsense').next()).value.errors).toMatchObject([
    { extensions: { code: 'BAD_USER_INPUT' } },
  ]);
});

test('the initiator hears of a finished run', async () => {
  await app.settle();
  const socket = connect(app.owner);
  const heard = socket.iterate({ query: print(op.NewNotificationsDocument) });
  // The server takes a socket's messages in order, so this answer shows that it is listening.
  const variables = { id: await queueBackup() };
  await socket.iterate({ query: print(op.RunUpdatesDocument), variables }).next();

  await app.settle();

  const { id } = (await heard.next()).value.data.notificationReceived;
  expect((await app.owner.run(op.AnyNodeDocument, { id })).node).toEqual({
    __typename: 'Notification',
    id,
  });
});

test('a lost connection ends notifications, and a run is followed on', async () => {
  await app.settle();
  const socket = connect(app.owner);
  const notifications = socket.iterate({ query: print(op.NewNotificationsDocument) });
  const interrupted = expect(notifications.next()).rejects.toMatchObject([
    { message: 'The subscription was interrupted. Subscribe again.' },
  ]);
  const variables = { id: await queueBackup() };
  const updates = socket.iterate<op.RunUpdatesSubscription>({
    query: print(op.RunUpdatesDocument),
    variables,
  });
  await updates.next();

  await app.services.db.query(
    `SELECT pg_terminate_backend(pid) FROM pg_stat_activity
     WHERE datname = current_database() AND query = 'LISTEN tenantatlas_signals'`,
  );
  await app.settle();

  await interrupted;
  expect((await remaining(updates)).at(-1)).toMatchObject({ status: 'COMPLETED' });

  const again = socket.iterate({ query: print(op.NewNotificationsDocument) });
  const next = { id: await queueBackup() };
  await socket.iterate({ query: print(op.RunUpdatesDocument), variables: next }).next();
  await app.settle();
  expect((await again.next()).value.data.notificationReceived.id).toEqual(expect.any(String));
});
