import { Logger } from 'graphile-worker';
import { Client, Pool } from 'pg';
import { createDataSource, poolOf } from '../../src/platform/database/data-source';
import { newId } from '../../src/platform/ids';
import { releaseStrayJobs } from '../../src/platform/jobs/heartbeats';
import { LastingPool } from '../../src/platform/jobs/pool';
import { enqueue } from '../../src/platform/jobs/queue';
import { startWorker } from '../../src/server/worker';
import * as op from '../generated/operations';
import { useApp } from '../support/app';
import { eventually } from '../support/runs';

const app = useApp({ TENANTATLAS_WORKER_TIMEOUT_SECONDS: '1' });
const query = (sql: string) => app.services.db.query(sql);

/** As the queue is left when the answer to a pool's claim is lost. */
function lockJobFor(poolId: string) {
  return app.services.db.transaction(async (manager) => {
    await enqueue(manager, 'notify_initiator', { runId: newId() });
    const [[job]] = await manager.query(
      `UPDATE graphile_worker._private_jobs SET locked_by = $1, locked_at = now() - interval '1 min'
       WHERE payload ->> 'runId' IS NOT NULL AND locked_by IS NULL RETURNING id`,
      [poolId],
    );
    return job.id as string;
  });
}

const locksOn = (jobId: string) =>
  query(`SELECT locked_by AS "poolId" FROM graphile_worker.jobs WHERE id = ${jobId}`);

test('a request that loses the database is told so, in GraphQL and before it', async () => {
  const blocker = new Client(app.environment.DATABASE_URL);
  await blocker.connect();
  async function cutOffAt<Answer>(table: string, send: () => Promise<Answer>) {
    await blocker.query(`BEGIN; LOCK TABLE ${table}`);
    const answer = send();
    const terminate = `SELECT pg_terminate_backend(pid) FROM pg_stat_activity
      WHERE datname = current_database() AND wait_event_type = 'Lock'`;
    await eventually(async () => (await query(terminate)).length > 0);
    return answer.finally(() => blocker.query('ROLLBACK'));
  }

  const create = () => app.owner.errorCodes(op.CreateWorkspaceDocument, { name: 'Provider' });
  expect(await cutOffAt('audit_entries', create)).toEqual(['DATABASE_UNAVAILABLE']);
  const upload = () => app.owner.fetch('/uploads', { method: 'POST', body: '{}' });
  expect((await cutOffAt('api_tokens', upload)).status).toBe(503);
  await blocker.end();
  expect(await create()).toEqual([]);
});

test('even the first connection can die while in use without ending the process', async () => {
  const db = await createDataSource(app.environment.DATABASE_URL, []).initialize();
  const client = await poolOf(db).connect();
  try {
    expect(() => client.emit('error', new Error('Connection terminated'))).not.toThrow();
  } finally {
    client.release();
    await db.destroy();
  }
});

test('workers that start during an outage take jobs once it is over', async () => {
  const admin = new Client(process.env.TEST_POSTGRES_URL);
  await admin.connect();
  const connectionString = app.environment.DATABASE_URL;
  const admit = (isOpen: boolean) =>
    admin.query(`ALTER DATABASE ${connectionString.split('/').at(-1)} ALLOW_CONNECTIONS ${isOpen}`);
  const heard: string[] = [];
  const logger = new Logger(() => (_level, message) => void heard.push(message));
  const connections = new Pool({ connectionString }).on('error', () => undefined);
  await enqueue(app.services.db.manager, 'greet', {});

  await admit(false);
  const tasks = { greet: () => void heard.push('greeted') };
  const pool = new LastingPool({ logger, noHandleSignals: true }, tasks, connections);
  try {
    await eventually(async () => heard.some((line) => line.includes('Failed to acquire job')));
    await admit(true);
    await eventually(async () => heard.includes('greeted'));
  } finally {
    await pool.stop();
    await Promise.all([connections.end(), admin.end()]);
  }
});

test('a job that is locked by a living worker which never got it is done all the same', async () => {
  const worker = await startWorker(app.services);
  try {
    const leases = () => query('SELECT pool_id FROM worker_leases');
    await eventually(async () => (await leases()).length > 0);
    const jobId = await lockJobFor((await leases())[0].pool_id);
    await eventually(async () => {
      // Only to spare the test the queue's next poll.
      await query(`SELECT pg_notify('jobs:insert', '{"count":1}')`);
      return (await locksOn(jobId)).length === 0;
    });
  } finally {
    await worker.stop();
  }
});

test('a job in hand stays locked, however long it takes', async () => {
  const jobId = await lockJobFor('pool-busy');
  await releaseStrayJobs(app.services.db, { id: 'pool-busy', jobIds: [jobId] }, 1);
  expect(await locksOn(jobId)).toEqual([{ poolId: 'pool-busy' }]);
});
