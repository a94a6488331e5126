import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import type { DataSource } from 'typeorm';
import { createDataSource } from '../../src/platform/database/data-source';
import { dumpDatabase } from '../../src/platform/database/dump/dump-database';
import { checkDumpFile } from '../../src/platform/database/dump/dump-file';
import { loadDatabase } from '../../src/platform/database/dump/load-database';
import { applyMigrations, migrateQueue } from '../../src/platform/database/migrate';
import { findTables } from '../../src/platform/database/tables';
import { Cipher } from '../../src/platform/encryption/cipher';
import { entities } from '../../src/server/modules';
import { settingsCatalogPolicy } from '../../src/simulator';
import { TestApp, useApp } from '../support/app';
import { createDatabase, dumpRows } from '../support/database';
import { useCommandLine } from '../support/process';
import { eventually, lifecycleOf, queueBackup } from '../support/runs';
import { TestWorkspace } from '../support/workspace';

// Starting a process takes many times longer on a busy machine.
jest.setTimeout(400_000);

const cli = useCommandLine();
const app = useApp();
const opened: DataSource[] = [];
afterAll(() => Promise.all(opened.map((db) => db.destroy())));

async function open(url: string) {
  opened.push(await createDataSource(url, entities).initialize());
  return opened.at(-1)!;
}
const emptyDatabase = async () => open(await createDatabase({ empty: true }));
const newPath = () => join(cli.folder(), 'atlas.dump');

async function dumpOf(db: DataSource, keyIds: string[] = []) {
  const path = newPath();
  await dumpDatabase(db, path, { now: new Date(), keyIds });
  return path;
}

const addUser = (db: DataSource, name: string) =>
  db.query(
    `INSERT INTO users (id, display_name, kind, created_at)
     VALUES (gen_random_uuid(), $1, 'PERSON', now())`,
    [name],
  );

const rulesOf = (db: DataSource) =>
  db.query(`SELECT conname || pg_get_constraintdef(oid) FROM pg_constraint WHERE contype = 'f'
            UNION SELECT tgname || tgenabled::text FROM pg_trigger WHERE NOT tgisinternal ORDER BY 1`);

let path: string;
let runId: string;
let tenantId: string;
let rows: Record<string, string[]>;

beforeAll(async () => {
  const tenant = await (await TestWorkspace.create(app)).addConnectedTenant();
  tenant.microsoft.put('configurationPolicies', settingsCatalogPolicy('Lock', { on: 1 }));
  await tenant.backUp(['configurationPolicies']);
  // Larger than a frame, and with all that a parser or COPY's own syntax could change.
  await app.services.db.query('UPDATE policy_versions SET payload = $1', [
    `{"z" :1.0,\r\n\t"z":1e400, "a":"\\u0000 \\ud83d \\\\. \\\\N 😀 ${'x'.repeat(3_000_000)}"}`,
  ]);
  tenantId = tenant.id;
  runId = await queueBackup(app.owner, tenantId);
  rows = await dumpRows(app.services.db);
  path = newPath();
  const { stdout } = await cli.run(['dump', path, '--json'], app.environment);
  expect(JSON.parse(stdout)).toMatchObject({ path, bytes: statSync(path).size });
});

test('a dump is private, and holds no key', () => {
  const content = gunzipSync(readFileSync(path));
  const key = Buffer.from(app.environment.TENANTATLAS_SECRET_KEY, 'base64');
  expect(statSync(path).mode & 0o777).toBe(0o600);
  for (const form of [key, key.toString('hex'), key.toString('base64')]) {
    expect(content.includes(form)).toBe(false);
  }
});

test('a loaded installation has the same rows and rules, and its work carries on', async () => {
  // Migrated already, which is not the same as holding data.
  const settings = { ...app.environment, DATABASE_URL: await createDatabase() };
  expect(await cli.run(['load', path], settings)).toMatchObject({ exitCode: 0, stderr: '' });
  const db = await open(settings.DATABASE_URL);
  expect(await dumpRows(db)).toEqual(rows);
  expect(await rulesOf(db)).toEqual(await rulesOf(app.services.db));

  await expect(loadDatabase(db, path)).rejects.toThrow('already holds data');
  expect(await dumpRows(db)).toEqual(rows);

  const moved = new TestApp();
  await moved.start(settings);
  try {
    const owner = moved.as(app.owner.token);
    // A new job, which must not be given the id of a loaded one.
    const nextId = await queueBackup(owner, tenantId, ['deviceConfigurations']);
    await moved.settle();
    for (const id of [runId, nextId]) {
      expect(await lifecycleOf(owner, id)).toMatchObject({ outcome: 'SUCCEEDED' });
    }
  } finally {
    await moved.stop();
  }
});

test('a load without the right key says so, and creates nothing', async () => {
  const dataDir = cli.folder();
  const settings = { TENANTATLAS_DATA_DIR: dataDir };
  const wrongKey = { TENANTATLAS_SECRET_KEY: randomBytes(32).toString('base64') };
  expect(
    await Promise.all([
      cli.run(['load', path], settings),
      cli.run(['load', path], { ...settings, ...wrongKey }),
    ]),
  ).toMatchObject([
    { exitCode: 1, stderr: expect.stringContaining(`${join(dataDir, 'secret.key')} is missing`) },
    { exitCode: 1, stderr: expect.stringContaining('TENANTATLAS_SECRET_KEY is not the key') },
  ]);
  expect(readdirSync(dataDir)).toEqual([]);
});

test('a dump made during a rotation needs both keys, but none for a damaged value', async () => {
  const db = await open(await createDatabase());
  const ciphers = [1, 2, 3].map(() => new Cipher(randomBytes(32)));
  const [oldId, newId] = ciphers.map(({ keyId }) => keyId.toString('hex'));
  await db.query('CREATE TABLE later (sealed_value bytea)');
  await db.query(`INSERT INTO installation_keys VALUES ('fingerprint', $1)`, [ciphers[0].seal('')]);
  await db.query('INSERT INTO later VALUES ($1), ($2)', [ciphers[1].seal(''), ciphers[2].seal('')]);
  expect((await checkDumpFile(await dumpOf(db, [newId]))).keyIds).toEqual([oldId, newId].sort());
});

function flipped(bytes: Buffer, at: number) {
  const copy = Buffer.from(bytes);
  copy[at] ^= 1;
  return copy;
}

function damaged(damage: (bytes: Buffer) => Buffer) {
  const copy = newPath();
  writeFileSync(copy, damage(readFileSync(path)));
  return copy;
}

const edited = (file: Buffer) => {
  const content = gunzipSync(file);
  return gzipSync(flipped(content, content.indexOf('xxxxxxxx')));
};

test.each<[string, (bytes: Buffer) => Buffer]>([
  ['empty', () => Buffer.alloc(0)],
  ['something else', () => gzipSync('A file of another kind altogether')],
  ['cut in half', (file) => file.subarray(0, file.length >> 1)],
  ['a byte short', (file) => file.subarray(0, -1)],
  ['wrong in one bit', (file) => flipped(file, 100)],
  ['edited and packed again', edited],
  ['followed by another', (file) => Buffer.concat([file, file])],
])('a file that is %s is refused', async (_, damage) => {
  const copy = damaged(damage);
  await expect(checkDumpFile(copy)).rejects.toThrow(`${copy} is cut off, damaged`);
});

test('damage that shows only during the load leaves nothing behind', async () => {
  const db = await emptyDatabase();
  const cutInATable = (file: Buffer) => gzipSync(gunzipSync(file).subarray(0, 2_000_000));
  for (const damage of [cutInATable, edited]) {
    await expect(loadDatabase(db, damaged(damage))).rejects.toThrow('damaged');
    expect(await db.query(`SELECT FROM pg_tables WHERE schemaname = 'public'`)).toEqual([]);
  }
  await loadDatabase(db, path);
  expect(await dumpRows(db)).toEqual(rows);
});

test("an older version's dump is loaded and migrated, and a newer one's refused", async () => {
  const old = await emptyDatabase();
  const [first, ...later] = old.migrations.map((migration) => migration.constructor.name);
  await migrateQueue(old);
  await old.transaction((manager) => applyMigrations(manager, [first]));
  await addUser(old, 'Ada');
  await old.query(`CREATE TABLE "Their notes" AS SELECT 1 AS note`);
  const older = await dumpOf(old);
  await old.query(`INSERT INTO migrations (timestamp, name) VALUES (1, 'Future9999999999999')`);

  const db = await open(await createDatabase());
  await expect(loadDatabase(db, await dumpOf(old))).rejects.toThrow('made by a newer TenantAtlas');
  expect(await loadDatabase(db, older)).toEqual({
    applied: later,
    skippedTables: ['"Their notes"'],
  });
  expect(await db.query('SELECT display_name FROM users')).toEqual([{ display_name: 'Ada' }]);
  expect(await findTables(db.manager)).toEqual(await findTables(app.services.db.manager));
});

/** Runs the work while a dump of the database has its snapshot but cannot read a row yet. */
async function whileDumpWaits(db: DataSource, start: () => void, work: () => Promise<unknown>) {
  await db.transaction(async (manager) => {
    await manager.query('LOCK users');
    start();
    await eventually(async () => {
      const waiting = await db.query(
        `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'relation'`,
      );
      return waiting.length > 0;
    });
    await work();
  });
}

test('a dump is of one moment', async () => {
  const db = await open(await createDatabase());
  let dumped!: Promise<string>;
  await whileDumpWaits(
    db,
    () => (dumped = dumpOf(db)),
    () => db.query(`INSERT INTO worker_leases VALUES ('came later', now())`),
  );
  expect(gunzipSync(readFileSync(await dumped)).includes('came later')).toBe(false);
});

test('an interrupted dump leaves no file, and none is overwritten', async () => {
  const db = await open(await createDatabase());
  await addUser(db, randomBytes(1_000_000).toString('hex'));
  const folder = cli.folder();
  const interruption = new AbortController();
  const options = { now: new Date(), keyIds: [], signal: interruption.signal };
  const dumping = dumpDatabase(db, join(folder, 'atlas.dump'), options);
  while (readdirSync(folder).length === 0) await new Promise(setImmediate);
  expect(readdirSync(folder)).toEqual([expect.stringMatching(/\.partial$/)]);
  interruption.abort();
  await expect(dumping).rejects.toThrow('interrupted');
  expect(readdirSync(folder)).toEqual([]);

  await expect(dumpDatabase(db, path, { now: new Date(), keyIds: [] })).rejects.toThrow('exists');
});
