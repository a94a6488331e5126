import { randomBytes } from 'node:crypto';
import { readSettings } from '../../src/platform/settings';
import { openServices } from '../../src/server/open-services';
import { Teardown } from '../../src/server/teardown';
import { runPeriodicJobs } from '../../src/server/worker';
import { settingsCatalogPolicy } from '../../src/simulator';
import * as op from '../generated/operations';
import { useApp } from '../support/app';
import { createDatabase } from '../support/database';
import { useCommandLine } from '../support/process';
import {
  endOf,
  eventually,
  holdNextRead,
  lifecycleOf,
  queueBackup,
  setCountOf,
} from '../support/runs';
import { itemsOf, TestWorkspace } from '../support/workspace';

// Starting a process takes many times longer on a busy machine.
jest.setTimeout(400_000);

const cli = useCommandLine();
// No lease runs out by itself, however slow the machine: `expireLeases` stands in for the wait.
const app = useApp({ TENANTATLAS_WORKER_TIMEOUT_SECONDS: '120' });

async function startWorker(settings: Record<string, string> = {}) {
  const worker = cli.start(['worker'], { ...app.environment, ...settings });
  await worker.printed(/worker is ready/);
  return worker;
}

const POLICY_NAMES = ['Lock', 'Disk'];

async function itemCountOf(id: string) {
  const { operationRun } = await app.owner.run(op.RunDocument, { id });
  return (await itemsOf(app.owner, operationRun!)).length;
}

/** A worker that has begun a backup and waits for Microsoft. */
async function workerInMidBackup() {
  const tenant = await (await TestWorkspace.create(app)).addConnectedTenant();
  for (const name of POLICY_NAMES) {
    tenant.microsoft.put('configurationPolicies', settingsCatalogPolicy(name, { on: 1 }));
  }
  const read = holdNextRead(tenant.microsoft);
  const runId = await queueBackup(app.owner, tenant.id);
  const worker = await startWorker();
  await read.reached;
  return { tenant, read, runId, worker };
}

/** Lets the timeout pass for the run's worker, and has the recovery that workers do notice it. */
function expireLeases(runId: string) {
  const { db, settings } = app.services;
  return eventually(async () => {
    await db.query(
      `UPDATE operation_runs SET lease_expires_at = lease_expires_at - interval '120 seconds'
       WHERE attempt_count = 1`,
    );
    // Recovery also waits until the database has been up for one timeout.
    await runPeriodicJobs({ ...app.services, settings: { ...settings, workerTimeoutSeconds: 0 } });
    return (await lifecycleOf(app.owner, runId)).status === 'QUEUED';
  });
}

test('the default timeout restarts a killed backup well within 30 seconds', () => {
  expect(readSettings({}).workerTimeoutSeconds).toBeLessThanOrEqual(25);
});

test('a killed backup starts again, and SIGTERM lets it end with one whole set', async () => {
  const { tenant, read, runId, worker } = await workerInMidBackup();
  await worker.stop('SIGKILL');
  read.release();
  await expireLeases(runId);
  const secondRead = holdNextRead(tenant.microsoft);
  const successor = await startWorker();
  await secondRead.reached;

  const exitCode = successor.stop('SIGTERM');
  await successor.printed(/draining/);
  secondRead.release();

  expect(await exitCode).toBe(0);
  expect(await lifecycleOf(app.owner, runId)).toMatchObject({
    outcome: 'SUCCEEDED',
    attemptCount: 2,
  });
  expect(await setCountOf(app.owner, tenant.id)).toBe(1);
  expect(await itemCountOf(runId)).toBe(POLICY_NAMES.length);
});

test('a paused worker cannot also finish the run that it lost', async () => {
  const { tenant, read, runId, worker } = await workerInMidBackup();
  worker.child.kill('SIGSTOP');
  await expireLeases(runId);
  read.release();
  const secondRead = holdNextRead(tenant.microsoft);
  const successor = app.settle();
  await secondRead.reached;

  worker.child.kill('SIGCONT');
  await worker.printed(/passed to another worker/);
  expect(await lifecycleOf(app.owner, runId)).toMatchObject({ status: 'RUNNING', attemptCount: 2 });
  secondRead.release();
  await successor;

  expect(await lifecycleOf(app.owner, runId)).toMatchObject({
    outcome: 'SUCCEEDED',
    attemptCount: 2,
  });
  expect(await setCountOf(app.owner, tenant.id)).toBe(1);
  await worker.stop();
});

test('servers that start together on an empty database make one owner', async () => {
  const settings = { ...app.environment, DATABASE_URL: await createDatabase({ empty: true }) };
  const servers = [['serve'], ['serve', '--no-worker']].map((args) => cli.start(args, settings));
  await Promise.all(servers.map((server) => server.url()));

  expect(servers.filter(({ stdout }) => stdout.includes('Owner token'))).toHaveLength(1);
  expect(await Promise.all(servers.map((server) => server.stop()))).toEqual([0, 0]);
});

test('bad settings are all named', () => {
  const read = () =>
    readSettings({
      TENANTATLAS_WORKER_TIMEOUT_SECONDS: 'soon',
      TENANTATLAS_PREVIOUS_SECRET_KEYS: 'too-short-to-be-a-key',
    });
  expect(read).toThrow('TENANTATLAS_WORKER_TIMEOUT_SECONDS must be a whole number');
  expect(read).toThrow('TENANTATLAS_PREVIOUS_SECRET_KEYS must be 32 bytes');
  expect(read).not.toThrow('too-short');
});

// Last, because this process keeps the old key.
test('after rotate-key, the new key alone opens everything', async () => {
  const tenant = await (await TestWorkspace.create(app)).addConnectedTenant();
  for (let count = 0; count < 51; count++) await app.owner.upload(`{ "count": ${count} }`);
  const newKey = { TENANTATLAS_SECRET_KEY: randomBytes(32).toString('base64') };
  const previous = { TENANTATLAS_PREVIOUS_SECRET_KEYS: app.environment.TENANTATLAS_SECRET_KEY };
  const settings = { ...app.environment, ...newKey, ...previous };
  const [[{ key }]] = await app.services.db.query(
    `UPDATE upload_chunks SET sealed_content = 'garbage' WHERE ctid = (SELECT min(ctid) FROM upload_chunks) RETURNING upload_id AS key`,
  );
  const { stdout, exitCode } = await cli.run(['rotate-key', '--json'], settings);
  expect(exitCode).toBe(1);

  expect(JSON.parse(stdout).columns.filter(({ resealed }) => resealed > 0)).toMatchObject([
    { table: 'provider_connections' },
    { table: 'upload_chunks', resealed: 50, unreadable: [{ key: [key, '0'] }] },
    { table: 'installation_keys', resealed: 1 },
  ]);

  const teardown = new Teardown();
  const withOldKey = openServices(readSettings(app.environment), teardown);
  await expect(withOldKey.finally(() => teardown.run())).rejects.toThrow(
    'TENANTATLAS_SECRET_KEY is not the key',
  );
  await startWorker(newKey);
  const runId = await queueBackup(app.owner, tenant.id);
  expect(await endOf(app.owner, runId)).toMatchObject({ outcome: 'SUCCEEDED' });
});
