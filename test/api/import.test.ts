import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { stringify } from 'yaml';
import { ExportReader } from '../../src/formats';
import { importLocalFiles } from '../../src/modules/backups';
import { systemContext } from '../../src/modules/core';
import { HOUR, shift } from '../../src/platform/clock';
import { catalogPolicy, guid, setting, toGroup, wifiProfile } from '../formats/exports';
import * as op from '../generated/operations';
import { useApp } from '../support/app';
import { dumpRows } from '../support/database';
import { useCommandLine } from '../support/process';
import { itemsOf, TestWorkspace, type TestTenant } from '../support/workspace';
import { utf16, zipOf } from '../support/zip';

const app = useApp();
const cli = useCommandLine();
let workspace: TestWorkspace;
let tenant: TestTenant;

beforeEach(async () => {
  workspace = await TestWorkspace.create(app);
  tenant = await workspace.addTenant();
});

const hoursAgo = (hours: number) => shift(app.clock.now(), -hours * HOUR);
const policy = JSON.stringify(catalogPolicy('Lock'));

async function backupRows() {
  const { policies, policy_versions, backup_sets } = await dumpRows(app.services.db);
  return [...policies, ...policy_versions, ...backup_sets];
}

describe('the age of an import', () => {
  test.each([
    [1, 'HEALTHY'],
    [72, 'STALE'],
  ])('stated as %i hours reads %s', async (hours, posture) => {
    expect(await tenant.import(policy, hoursAgo(hours))).toMatchObject({ outcome: 'SUCCEEDED' });
    expect(await tenant.health()).toMatchObject({ posture });
  });

  test.each([
    [72, 72],
    [-5, 0],
  ])('with files %i hours old is %i hours', async (fileAge, age) => {
    const { backupSet } = await tenant.import(await zipOf({ 'a.json': policy }, hoursAgo(fileAge)));
    expect(backupSet!.completedAt).toBe(hoursAgo(age).toISOString());
  });

  test('cannot be stated as in the future', async () => {
    await expect(tenant.import(policy, hoursAgo(-1))).rejects.toThrow('must not be in the future');
  });
});

test('a damaged file is named and degrades the set', async () => {
  const files = { 'a.json': utf16(catalogPolicy('A')), 'b.json': '{"name', 'c.txt': '' };
  expect(await tenant.import(await zipOf(files, hoursAgo(1)))).toMatchObject({
    outcome: 'PARTIALLY_SUCCEEDED',
    failures: [{ subject: 'b.json' }],
    backupSet: {
      itemCount: 1,
      unreadableFiles: [{ path: 'b.json' }],
      skippedFiles: [{ path: 'c.txt' }],
    },
  });
  expect(await tenant.health()).toMatchObject({ posture: 'DEGRADED' });
});

test('one YAML file is read, with its group names, and its secret is sealed', async () => {
  const assignments = [toGroup({ groupName: 'Staff' })];
  const run = await tenant.import(
    stringify(wifiProfile('Wi-Fi', { preSharedKey: 'hunter2', assignments })),
  );

  expect(await itemsOf(app.owner, run)).toMatchObject([{ payload: { preSharedKey: 'hunter2' } }]);
  expect(await itemsOf(await workspace.member('READER'), run)).toMatchObject([
    { payload: { preSharedKey: '****' }, assignments: [{ target: { groupName: 'Staff' } }] },
  ]);
  const everything = JSON.stringify([await dumpRows(app.services.db), app.logLines]);
  expect(everything).not.toContain('hunter2');
  expect(everything).not.toContain(Buffer.from('hunter2').toString('hex'));
});

test('a newer export continues a history, even when a second policy has the same id', async () => {
  const id = guid(1);
  const changed = catalogPolicy('LAPS - v2', { id, settings: [setting('length', 20)] });
  const older = await tenant.import(
    JSON.stringify(catalogPolicy('LAPS - v1', { id })),
    hoursAgo(2),
  );
  const newer = await tenant.import(JSON.stringify([catalogPolicy('Copy', { id }), changed]));

  const [{ policyVersion }] = await itemsOf(app.owner, older);
  const items = await itemsOf(app.owner, newer);
  expect(items).toHaveLength(2);
  expect(items.find((item) => item.displayName === 'LAPS - v2')!.policyVersion).toMatchObject({
    versionNumber: 2,
    policy: policyVersion.policy,
  });
});

test('a capture that another overtook shares its version, and a far older one does not', async () => {
  const versionAt = async (hours: number) =>
    (await itemsOf(app.owner, await tenant.import(policy, hoursAgo(hours))))[0].policyVersion;
  const overtaker = await versionAt(0);
  expect(await versionAt(0.1)).toEqual(overtaker);
  expect(await versionAt(48)).toMatchObject({ versionNumber: 2 });
});

describe('a failed import leaves nothing', () => {
  test.each([
    [
      'import_limit_exceeded',
      'z.json is past the nesting limit',
      () => zipOf({ 'a.json': policy, 'z.json': '['.repeat(201) }),
    ],
    ['import_limit_exceeded', 'over a million values', async () => `[${'{},'.repeat(1e6)}{}]`],
    ['import_limit_exceeded', 'a million YAML tokens', async () => '- a\n'.repeat(400_000)],
    ['import_unreadable', 'damaged', async () => 'PK\x03\x04 cut short'],
    ['import_no_policies', 'None of the files', () => zipOf({ 'a.json': {} })],
    ['import_file_unreadable', 'not valid JSON', async () => '{"name'],
  ])('on %s', async (internalCode, message, content) => {
    const before = await backupRows();
    expect(await tenant.import(await content())).toMatchObject({
      backupSet: null,
      reason: { internalCode },
      failures: [{ message: expect.stringContaining(message) }],
    });
    expect(await backupRows()).toEqual(before);
  });

  test('when a file changes after others were stored', async () => {
    const many = JSON.stringify(Array.from({ length: 60 }, (_, n) => catalogPolicy(`P${n}`)));
    const folder = cli.folder();
    writeFileSync(join(folder, 'a.json'), many);
    writeFileSync(join(folder, 'z.json'), policy);
    const reader = await ExportReader.open(folder);
    writeFileSync(join(folder, 'z.json'), '{');
    const before = await backupRows();

    const run = await importLocalFiles(
      systemContext(app.services),
      { tenantId: tenant.id },
      reader,
    );
    await reader.close();

    expect(run).toMatchObject({ outcome: 'FAILED', reasonCode: 'import_unreadable' });
    expect(await backupRows()).toEqual(before);
  });
});

describe('an upload', () => {
  const statusFor = async (client: typeof app.owner, body = policy) =>
    (await client.fetch('/uploads', { method: 'POST', body })).status;

  test('needs a token, the right to import and a body', async () => {
    expect(await statusFor(app.as(null))).toBe(401);
    expect(await statusFor(await workspace.member('READER'))).toBe(403);
    expect(await statusFor(app.owner, '')).toBe(400);
  });

  test("is its sender's alone", async () => {
    const operator = await workspace.member('OPERATOR');
    const input = { tenantId: tenant.id, uploadId: await operator.upload(policy) };
    expect(await app.owner.errorCodes(op.ImportBackupSetDocument, { input })).toEqual([
      'NOT_FOUND',
    ]);
    expect(await operator.errorCodes(op.ImportBackupSetDocument, { input })).toEqual([]);
    await app.settle();
  });

  test('of over 200 MB is refused before it is sent', async () => {
    const headers = {
      authorization: `Bearer ${app.owner.token}`,
      'content-length': 200 * 2 ** 20 + 1,
    };
    const sending = request(new URL('/uploads', app.owner.url), { method: 'POST', headers });
    sending.flushHeaders();
    const [response] = await once(sending, 'response');
    expect((await response.toArray()).join('')).toContain('at most 200 MB');
    expect(response.statusCode).toBe(413);
    sending.destroy();
  });
});
