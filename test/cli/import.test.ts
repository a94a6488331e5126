import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { catalogPolicy } from '../formats/exports';
import * as op from '../generated/operations';
import { ApiClient } from '../support/client';
import { useCommandLine } from '../support/process';
import { utf16 } from '../support/zip';

const cli = useCommandLine();
const folder = cli.folder();
writeFileSync(join(folder, 'lock.json'), utf16(catalogPolicy('Lock')));
writeFileSync(join(folder, 'broken.json'), '{');
writeFileSync(join(folder, 'notes.txt'), 'Notes');

test('a dry run reports without a database', async () => {
  const settings = { TENANTATLAS_DATA_DIR: join(cli.folder(), 'data') };
  const { exitCode, stdout } = await cli.run(['import', folder, '--dry-run', '--json'], settings);

  expect(exitCode).toBe(0);
  expect(JSON.parse(stdout)).toEqual({
    policies: [{ type: 'configurationPolicies', name: 'Lock', path: 'lock.json' }],
    skipped: [{ path: 'notes.txt', reason: expect.any(String) }],
    unreadable: [{ path: 'broken.json', reason: expect.stringContaining('not valid JSON') }],
  });
  expect(existsSync(settings.TENANTATLAS_DATA_DIR)).toBe(false);
});

test.each([
  [2, 'give --tenant', [folder]],
  [1, 'No policy was found', [join(folder, 'notes.txt'), '--tenant', 'A']],
  [1, 'future', [folder, '--tenant', 'A', '--captured-at', '2999-01-01']],
])('exits %i with "%s" and stores nothing', async (exitCode, message, args) => {
  const settings = { TENANTATLAS_DATA_DIR: join(cli.folder(), 'data') };
  expect(await cli.run(['import', ...args], settings)).toMatchObject({
    exitCode,
    stderr: expect.stringContaining(message),
  });
  expect(existsSync(settings.TENANTATLAS_DATA_DIR)).toBe(false);
});

test('imports with no server, and into the data of a running one', async () => {
  const token = 'a-bootstrap-token-of-sufficient-length';
  const settings = { TENANTATLAS_DATA_DIR: cli.folder(), TENANTATLAS_BOOTSTRAP_TOKEN: token };
  async function importInto(path: string) {
    const result = await cli.run(['import', path, '--tenant', 'Contoso', '--json'], settings);
    expect(result).toMatchObject({ exitCode: 0 });
    return JSON.parse(result.stdout);
  }

  const first = await importInto(folder);
  const server = cli.start(['serve'], settings);
  const client = new ApiClient(await server.url(), token);
  const second = await importInto(join(folder, 'lock.json'));

  expect(first.posture).toBe('DEGRADED');
  expect(second.tenantId).toBe(first.tenantId);
  const { tenant } = await client.run(op.BackupSetsDocument, { tenantId: first.tenantId });
  expect(tenant!.backupSets.totalCount).toBe(2);
  expect(await server.stop()).toBe(0);
}, 120_000);
