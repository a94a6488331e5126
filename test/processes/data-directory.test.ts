import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Client } from 'pg';
import type * as Lease from '../../src/platform/database/embedded/lease';
import { readSettings } from '../../src/platform/settings';
import { secretKeysFor } from '../../src/server/secret-keys';
import { useApp } from '../support/app';
import { useCommandLine } from '../support/process';

jest.setTimeout(400_000);

// The built one, because it starts the supervisor's JavaScript.
const { leaseEmbeddedPostgres } = jest.requireActual<typeof Lease>(
  '../../dist/src/platform/database/embedded/lease',
);
const cli = useCommandLine();
const anotherSecret = () => randomBytes(32).toString('base64');

async function ask(url: string, sql: string) {
  const client = new Client(url);
  await client.connect();
  return (await client.query(sql).finally(() => client.end())).rows;
}

describe('the embedded database', () => {
  let dataDir: string;
  beforeAll(async () => {
    dataDir = cli.folder();
    const lease = await leaseEmbeddedPostgres(dataDir);
    await ask(lease.url, 'CREATE TABLE kept AS SELECT 1 AS value');
    await lease.release();
  });

  async function expectToOpen(directory: string) {
    const lease = await leaseEmbeddedPostgres(directory);
    expect(await ask(lease.url, 'TABLE kept').finally(lease.release)).toEqual([{ value: 1 }]);
  }

  test('a copy of a running directory never touches the original', async () => {
    const original = await leaseEmbeddedPostgres(dataDir);
    const startOfOriginal = () => ask(original.url, 'SELECT pg_postmaster_start_time()');
    const startedAt = await startOfOriginal();
    const copy = join(cli.folder(), 'copy');
    execFileSync('cp', ['-a', dataDir, copy]);
    await expectToOpen(copy);

    for (const name of ['postgres.sock', 'postgres']) {
      const path = join(copy, name);
      rmSync(path, { recursive: true, force: true });
      symlinkSync(join(dataDir, name), path);
      await expect(leaseEmbeddedPostgres(copy)).rejects.toThrow(`${path} `);
      rmSync(path);
    }
    expect(await startOfOriginal()).toEqual(startedAt);
    await original.release();
  });

  test("a killed supervisor's server and socket are replaced", async () => {
    await leaseEmbeddedPostgres(dataDir);
    const pid = String(parseInt(readFileSync(join(dataDir, 'postgres/postmaster.pid'), 'utf8')));
    const supervisor = execFileSync('ps', ['-o', 'ppid=', '-p', pid], { encoding: 'utf8' });
    process.kill(parseInt(supervisor), 'SIGKILL');
    await expectToOpen(dataDir);
  });

  test('a lost password is named while the database runs, and replaced at its next start', async () => {
    const path = join(dataDir, 'postgres.password');
    const running = await leaseEmbeddedPostgres(dataDir);
    rmSync(path);
    await expect(leaseEmbeddedPostgres(dataDir)).rejects.toThrow(`${path} is missing`);
    await running.release();
    await expectToOpen(dataDir);
  });

  test.each<[string, string, (path: string) => void]>([
    ['postgres.password', 'empty', (path) => writeFileSync(path, '')],
    ['postgres.sock', 'a folder', (path) => mkdirSync(path)],
    ['postgres.log', 'a folder', (path) => mkdirSync(path)],
    ['postgres/postmaster.pid', 'nonsense', (path) => writeFileSync(path, 'nonsense')],
    ['postgres/PG_VERSION', 'missing', () => undefined],
    ['postgres', 'a file', (path) => writeFileSync(path, '')],
  ])('%s is named when it is %s', async (name, _, damage) => {
    const path = join(dataDir, name);
    const existed = existsSync(path);
    if (existed) renameSync(path, `${path}.away`);
    damage(path);
    try {
      await expect(leaseEmbeddedPostgres(dataDir)).rejects.toThrow(path);
    } finally {
      rmSync(path, { recursive: true, force: true });
      if (existed) renameSync(`${path}.away`, path);
    }
  });
});

describe('the key of an existing database', () => {
  const app = useApp();

  test.each<[string, (path: string) => void]>([
    ['is missing', () => undefined],
    ['is missing', (path) => symlinkSync(`${path}.unmounted`, path)],
    ['is missing', (path) => writeFileSync(`${path}.previous`, anotherSecret())],
    ['must hold 32 bytes', (path) => writeFileSync(path, '')],
    ['must hold 32 bytes', (path) => writeFileSync(path, anotherSecret().slice(0, 30))],
    ['must hold 32 bytes', (path) => mkdirSync(path)],
    ['is not the key', (path) => writeFileSync(path, anotherSecret())],
  ])('is never replaced: secret.key %s (%#)', async (fault, damage) => {
    const settings = readSettings({ TENANTATLAS_DATA_DIR: cli.folder() });
    const path = join(settings.dataDir, 'secret.key');
    damage(path);
    const existed = existsSync(path);
    await expect(secretKeysFor(app.services.db, settings)).rejects.toThrow(`${path} ${fault}`);
    expect(existsSync(path)).toBe(existed);
  });
});
