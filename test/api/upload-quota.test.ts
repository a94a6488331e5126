import { once } from 'node:events';
import { request } from 'node:http';
import { catalogPolicy } from '../formats/exports';
import * as op from '../generated/operations';
import { useApp } from '../support/app';
import type { ApiClient } from '../support/client';
import { TestWorkspace, type TestTenant } from '../support/workspace';

const MEGABYTE = 2 ** 20;
const policy = JSON.stringify(catalogPolicy('Lock'));

const app = useApp();
let workspace: TestWorkspace;
let tenant: TestTenant;
let sender: ApiClient;

beforeEach(async () => {
  await app.services.db.query('DELETE FROM uploads');
  workspace = await TestWorkspace.create(app);
  tenant = await workspace.addTenant();
  sender = await workspace.member('OPERATOR');
});

/** Makes the newest upload count as this large, which spares sending it. */
function inflate(megabytes: number) {
  return app.services.db.query(
    'UPDATE uploads SET byte_count = $1 WHERE id = (SELECT id FROM uploads ORDER BY id DESC LIMIT 1)',
    [megabytes * MEGABYTE],
  );
}

const startImport = (uploadId: string) =>
  sender.errorCodes(op.ImportBackupSetDocument, { input: { tenantId: tenant.id, uploadId } });

const discard = async (client: ApiClient) =>
  (await client.fetch('/uploads/discard', { method: 'POST' })).json();

/** Sends the headers and none of the body. */
function announce(megabytes?: number) {
  const length = megabytes && { 'content-length': megabytes * MEGABYTE };
  const headers = { authorization: `Bearer ${sender.token}`, ...length };
  const sending = request(new URL('/uploads', sender.url), { method: 'POST', headers });
  sending.on('error', () => undefined).flushHeaders();
  return sending;
}

test.each([
  ['a stated length', 125],
  ['no stated length', undefined],
])('an upload with %s is refused unsent, until its sender discards', async (_, megabytes) => {
  await sender.upload(policy);
  await inflate(900);
  await app.owner.upload(policy);

  const sending = announce(megabytes);
  const [response] = await once(sending, 'response');
  expect(response.statusCode).toBe(409);
  expect(JSON.parse((await response.toArray()).join('')).errors).toMatchObject([
    { message: expect.stringContaining('1 GB'), extensions: { code: 'UPLOAD_QUOTA_EXCEEDED' } },
  ]);
  sending.destroy();

  expect(await discard(sender)).toEqual({ discardedCount: 1 });
  expect(await discard(app.owner)).toEqual({ discardedCount: 1 });
});

test('uploads side by side cannot pass the quota together', async () => {
  await sender.upload(policy);
  await inflate(1022);
  const results = await Promise.allSettled([1, 2, 3, 4].map(() => sender.upload(policy)));
  expect(results.filter(({ status }) => status === 'fulfilled')).toHaveLength(2);
});

test('an upload stays while an import waits for it, and then gives way', async () => {
  const imported = await sender.upload(policy);
  await startImport(imported);
  await sender.upload(policy);
  await inflate(1023);
  await expect(sender.upload(policy)).rejects.toThrow('at most 1 GB');

  await app.settle();
  await sender.upload(policy);
  expect(await startImport(imported)).toEqual(['NOT_FOUND']);
});

test('discarding spares an upload that an import waits for, and needs a token', async () => {
  await startImport(await sender.upload(policy));
  expect(await discard(sender)).toEqual({ discardedCount: 0 });
  expect((await app.as(null).fetch('/uploads/discard', { method: 'POST' })).status).toBe(401);
  await app.settle();
});

test('all senders together have a quota too', async () => {
  for (let count = 0; count < 10; count++) {
    await (await workspace.member('OPERATOR')).upload(policy);
    await inflate(1024);
  }
  await expect(sender.upload(policy)).rejects.toThrow('at most 10 GB');
});
