import { existsSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { Simulator } from '../../src/simulator';
import * as op from '../generated/operations';
import { ApiClient } from '../support/client';
import { useCommandLine } from '../support/process';
import { endOf, eventually, holdNextRead, queueBackup, setCountOf } from '../support/runs';

// Starting a process takes many times longer on a busy machine.
jest.setTimeout(400_000);

const cli = useCommandLine();
let simulator: Simulator;
beforeAll(async () => void (simulator = await Simulator.start()));
afterAll(() => simulator.stop());

test('an installation outlives its database, its server and its key', async () => {
  const dataDir = cli.folder();
  const settings = {
    TENANTATLAS_DATA_DIR: dataDir,
    TENANTATLAS_GRAPH_URL: simulator.url,
    TENANTATLAS_LOGIN_URL: simulator.url,
  };
  const pidFile = join(dataDir, 'postgres/postmaster.pid');
  const keyFile = join(dataDir, 'secret.key');

  const first = cli.start(['serve'], settings);
  const [, token] = await first.printed(/shown only this once\): (\S+)/);
  let owner = new ApiClient(await first.url(), token);
  const microsoft = simulator.addTenant();
  const { workspace } = await owner.change(op.CreateWorkspaceDocument, { name: 'Provider' });
  const { tenant } = await owner.change(op.CreateTenantDocument, {
    input: { workspaceId: workspace!.id, name: 'Contoso', externalId: microsoft.directoryId },
  });
  const tenantId = tenant!.id;
  const { operationRun: check } = await owner.change(op.ConnectTenantDocument, {
    input: { tenantId, clientId: microsoft.app.clientId, clientSecret: microsoft.app.secret },
  });
  await endOf(owner, check!.id);

  // PostgreSQL goes away in the middle of a backup, and its supervisor brings it back.
  const read = holdNextRead(microsoft);
  const runId = await queueBackup(owner, tenantId);
  await read.reached;
  // It cannot start without this file, so the outage lasts until it has been seen.
  const versionFile = join(dataDir, 'postgres/PG_VERSION');
  renameSync(versionFile, `${versionFile}.away`);
  process.kill(parseInt(readFileSync(pidFile, 'utf8')), 'SIGINT');
  await eventually(async () => (await owner.fetch('/readyz')).status === 503);
  renameSync(`${versionFile}.away`, versionFile);
  await eventually(async () => (await owner.fetch('/readyz')).ok);
  read.release();
  expect(await endOf(owner, runId)).toMatchObject({ outcome: 'SUCCEEDED' });
  expect(await setCountOf(owner, tenantId)).toBe(1);

  const oldKey = readFileSync(keyFile, 'utf8');
  expect((await cli.run(['rotate-key'], settings)).stderr).toContain('Stop TenantAtlas');
  expect(readFileSync(keyFile, 'utf8')).toBe(oldKey);

  // A killed server leaves no PostgreSQL behind.
  await first.stop('SIGKILL');
  await eventually(async () => !existsSync(pidFile));

  // As a rotation leaves it when interrupted at its first step.
  renameSync(keyFile, `${keyFile}.previous`);
  expect(await cli.run(['rotate-key'], settings)).toMatchObject({ exitCode: 0 });
  expect(readFileSync(keyFile, 'utf8')).not.toBe(oldKey);
  expect(existsSync(`${keyFile}.previous`)).toBe(false);

  const second = cli.start(['serve'], settings);
  owner = new ApiClient(await second.url(), token);
  expect(second.stdout).not.toContain('Owner token');
  expect(await endOf(owner, await queueBackup(owner, tenantId))).toMatchObject({
    outcome: 'SUCCEEDED',
  });
  expect(await second.stop()).toBe(0);
});
