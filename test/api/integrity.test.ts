import { contentsOf, filesAt, surveyExport } from '../../src/formats';
import { DAY } from '../../src/platform/clock';
import * as sim from '../../src/simulator';
import { useApp } from '../support/app';
import { useCommandLine } from '../support/process';
import { allowWrites, stored, TestRestore } from '../support/restore';
import { checksOf, judged } from '../support/standard';
import { CATALOG, holdToItself, lock } from '../support/verdicts';
import { TestWorkspace, type TestTenant } from '../support/workspace';

const app = useApp();
const cli = useCommandLine();
let workspace: TestWorkspace;
let tenant: TestTenant;
let backup: Awaited<ReturnType<TestTenant['backUp']>>;

beforeEach(async () => {
  workspace = await TestWorkspace.create(app);
  tenant = await allowWrites(await workspace.addConnectedTenant());
  tenant.microsoft.put(CATALOG, lock('Lock', 14));
  tenant.microsoft.put('deviceConfigurations', sim.customProfile('Custom', { './Key': 'hush' }));
  backup = await tenant.backUp();
});

const ALTER = `payload = CAST(replace(CAST(payload AS text), '"value":14', '"value":4') AS json)`;
const FLIP = 'sealed_secrets = set_bit(sealed_secrets, 200, 1 - get_bit(sealed_secrets, 200))';

const update = (change: string, name: string) =>
  app.services.db.query(
    `UPDATE policy_versions SET ${change} WHERE display_name = $1
     AND tenant_id = (SELECT id FROM tenants WHERE external_id = $2)`,
    [name, tenant.microsoft.directoryId],
  );

const payloadsOf = (set: typeof backup) =>
  app.owner.send<{ backupSet: object }, object>(
    'query ($id: ID!) { backupSet(id: $id) { items { nodes { payload } } } }',
    { id: set.backupSet!.id },
  );

const run = (...args: string[]) =>
  cli.run(args, {
    DATABASE_URL: app.services.settings.databaseUrl!,
    TENANTATLAS_SECRET_KEY: app.services.settings.secretKey!.toString('base64'),
  });

test.each([
  ['an altered payload', ALTER, 'Lock'],
  ['altered assignments', `assignments = '[{"target":{}}]'`, 'Lock'],
  ['a flipped bit in its secrets', FLIP, 'Custom'],
  ['lost secrets', 'sealed_secrets = NULL', 'Custom'],
  ['an altered payload whose checksum was removed', `${ALTER}, checksum = NULL`, 'Lock'],
])('a backup does not rest on a version with %s', async (_damage, change, name) => {
  await update(change, name);
  const fresh = await tenant.backUp();
  expect((await tenant.health()).posture).toBe('HEALTHY');
  expect((await payloadsOf(backup)).errors).toMatchObject([
    { extensions: { code: 'DATA_DAMAGED' } },
  ]);

  for (const type of [CATALOG, 'deviceConfigurations']) tenant.microsoft.objects(type).clear();
  expect(await checksOf(await TestRestore.reviewed(tenant, backup))).toEqual([
    expect.stringMatching(/^BLOCKING restore_content_missing: Its stored/),
  ]);
  await TestRestore.executed(tenant, fresh);
  expect(JSON.stringify(stored(tenant, CATALOG))).toContain('"value":14');
  expect(JSON.stringify(stored(tenant, 'deviceConfigurations'))).toContain('hush');
});

test('damage after the preview stops that item', async () => {
  tenant.microsoft.objects(CATALOG).clear();
  const restore = await TestRestore.reviewed(tenant, backup);
  await update(ALTER, 'Lock');
  expect((await restore.execute()).item('Lock').outcome).toBe('REFUSED');
  expect(tenant.microsoft.writes).toEqual([]);
});

test('a damaged baseline is a gap, not a standard', async () => {
  await holdToItself(workspace, tenant);
  await update(ALTER, 'Lock');
  const [{ id }] = stored(tenant, CATALOG);
  tenant.microsoft.patch(CATALOG, id as string, lock('Lock', 4));
  expect(await judged(tenant)).toMatchObject({
    gaps: [expect.stringContaining('not what was captured')],
    isPositive: false,
  });
});

test('workers find damage in time, and it degrades the set', async () => {
  await update(FLIP, 'Custom');
  app.clock.advance(31 * DAY);
  await app.tick();
  expect((await tenant.health()).qualitySummary).toMatchObject({
    degradedItemCount: 1,
    degradationFamilies: ['INTEGRITY_WARNING'],
  });
});

test('verify and export name the damage, until it is mended', async () => {
  await app.services.db.query('DELETE FROM provider_connections WHERE directory_id <> $1', [
    tenant.microsoft.directoryId,
  ]);
  await update(ALTER, 'Lock');
  await app.services.db.query(`UPDATE provider_connections SET sealed_credential = 'garbage'`);
  const verified = await run('verify');
  expect(verified.exitCode).toBe(1);
  expect(verified.stdout).toMatch(
    /Contoso: "Lock" .* not what was captured[^]*provider_connections.sealed_credential of row/,
  );
  expect((await tenant.health()).posture).toBe('DEGRADED');

  const folder = cli.folder();
  const exported = await run('export', folder, '--backup-set', backup.backupSet!.id);
  expect(exported).toMatchObject({
    exitCode: 1,
    stdout: expect.stringContaining('"Lock" was left out'),
  });
  const { policies, unreadable } = await contentsOf(await surveyExport(await filesAt(folder)));
  expect(policies.map(({ type }) => type)).not.toContain(CATALOG);
  expect(unreadable).toMatchObject([{ path: expect.stringContaining('Lock') }]);

  await update(
    `payload = CAST(replace(CAST(payload AS text), '"value":4', '"value":14') AS json)`,
    'Lock',
  );
  await payloadsOf(backup);
  expect((await tenant.health()).posture).toBe('HEALTHY');
});
