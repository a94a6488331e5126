import { randomBytes } from 'node:crypto';
import { useApp } from '../support/app';
import { createDatabase } from '../support/database';
import { useCommandLine } from '../support/process';
import { endOf, holdNextRead, lifecycleOf, queueBackup, setCountOf } from '../support/runs';
import { TestWorkspace } from '../support/workspace';

const cli = useCommandLine();
const app = useApp();

async function startWorker(settings: Record<string, string> = {}) {
  const worker = cli.start(['worker'], { ...app.environment, ...settings });
  await worker.printed(/worker is ready/);
  return worker;
}

/** A worker that has begun a backup and waits for Microsoft. */
async function workerInMidBackup(settings?: Record<string, string>) {
  const tenant = await (await TestWorkspace.create(app)).addConnectedTenant();
  const read = holdNextRead(tenant.microsoft);
  const runId = await queueBackup(app.owner, tenant.id);
  const worker = await startWorker(settings);
  await read.reached;
  return { tenant, read, runId, worker };
}

const IMPATIENT = { TENANTATLAS_WORKER_TIMEOUT_SECONDS: '1' };

test('a killed backup starts again and ends with one set', async () => {
  const { tenant, read, runId, worker } = await workerInMidBackup(IMPATIENT);
  await worker.stop('SIGKILL');
  read.release();
  const successor = await startWorker();

  expect(await endOf(app.owner, runId)).toMatchObject({ outcome: 'SUCCEEDED', attempt: 2 });
  expect(await setCountOf(app.owner, tenant.id)).toBe(1);
  await successor.stop();
});

test('a paused worker cannot also finish the run that it lost', async () => {
  const { tenant, read, runId, worker } = await workerInMidBackup(IMPATIENT);
  worker.child.kill('SIGSTOP');
  read.release();
  const secondRead = holdNextRead(tenant.microsoft);
  const successor = await startWorker();
  await secondRead.reached;

  worker.child.kill('SIGCONT');
  await worker.printed(/passed to another worker/);
  expect(await lifecycleOf(app.owner, runId)).toMatchObject({ status: 'RUNNING', attempt: 2 });
  secondRead.release();

  expect(await endOf(app.owner, runId)).toMatchObject({ outcome: 'SUCCEEDED', attempt: 2 });
  expect(await setCountOf(app.owner, tenant.id)).toBe(1);
  await Promise.all([worker.stop(), successor.stop()]);
});

test('SIGTERM lets the backup under way finish', async () => {
  const { read, runId, worker } = await workerInMidBackup();
  const exitCode = worker.stop('SIGTERM');
  await worker.printed(/draining/);
  read.release();

  expect(await exitCode).toBe(0);
  expect(await lifecycleOf(app.owner, runId)).toMatchObject({ outcome: 'SUCCEEDED', attempt: 1 });
});

test('servers that start together on an empty database make one owner', async () => {
  const settings = { ...app.environment, DATABASE_URL: await createDatabase({ empty: true }) };
  const servers = [['serve'], ['serve', '--no-worker'], ['serve']].map((args) =>
    cli.start(args, settings),
  );
  await Promise.all(servers.map((server) => server.url()));

  expect(servers.filter(({ stdout }) => stdout.includes('Owner token'))).toHaveLength(1);
  expect(await Promise.all(servers.map((server) => server.stop()))).toEqual([0, 0, 0]);
});

test('bad settings are all named', async () => {
  const { exitCode, stderr } = await cli.run(['worker'], {
    ...app.environment,
    TENANTATLAS_WORKER_TIMEOUT_SECONDS: 'soon',
    TENANTATLAS_PREVIOUS_SECRET_KEYS: 'too-short-to-be-a-key',
  });
  expect(exitCode).toBe(1);
  expect(stderr).toContain('TENANTATLAS_WORKER_TIMEOUT_SECONDS must be a whole number');
  expect(stderr).toContain('TENANTATLAS_PREVIOUS_SECRET_KEYS must be 32 bytes');
  expect(stderr).not.toContain('too-short');
});

// Last, because this process keeps the old key.
test('after rotate-key, the new key alone opens everything', async () => {
  const tenant = await (await TestWorkspace.create(app)).addConnectedTenant();
  for (let count = 0; count < 60; count++) await app.owner.upload(`{ "count": ${count} }`);
  const newKey = { TENANTATLAS_SECRET_KEY: randomBytes(32).toString('base64') };
  const previous = { TENANTATLAS_PREVIOUS_SECRET_KEYS: app.environment.TENANTATLAS_SECRET_KEY };
  const rotate = async () => {
    const { stdout } = await cli.run(['rotate-key', '--json'], {
      ...app.environment,
      ...newKey,
      ...previous,
    });
    return JSON.parse(stdout).columns.filter(({ resealed }) => resealed > 0);
  };

  expect(await rotate()).toMatchObject([
    { table: 'provider_connections' },
    { table: 'upload_chunks', resealed: 60 },
    { table: 'installation_keys', resealed: 1 },
  ]);
  expect(await rotate()).toEqual([]);

  const withOldKey = await cli.run(['worker'], app.environment);
  expect(withOldKey.stderr).toContain('TENANTATLAS_SECRET_KEY is not the key');
  await startWorker(newKey);
  const runId = await queueBackup(app.owner, tenant.id);
  expect(await endOf(app.owner, runId)).toMatchObject({ outcome: 'SUCCEEDED' });
});
