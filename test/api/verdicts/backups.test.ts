import { buffer } from 'node:stream/consumers';
import { ZipFile } from 'yazl';
import { DAY, HOUR } from '../../../src/platform/clock';
import * as sim from '../../../src/simulator';
import * as op from '../../generated/operations';
import { useApp } from '../../support/app';
import { allowWrites, TestRestore } from '../../support/restore';
import { addSchedule } from '../../support/schedules';
import {
  COMPLIANCE,
  exportOf,
  holdToItself,
  keepOnlyLast,
  lock,
  overviewOf,
  retentionPreview,
  stock,
  verdictsOf,
} from '../../support/verdicts';
import { TestWorkspace, type TestTenant } from '../../support/workspace';

const app = useApp();
let workspace: TestWorkspace;
let tenant: TestTenant;

beforeEach(async () => {
  app.clock.set('2026-06-15T12:00Z');
  workspace = await TestWorkspace.create(app);
  tenant = await workspace.addConnectedTenant();
});

describe.each([
  ['a backup of one empty type', () => tenant.backUp(['deviceConfigurations'])],
  ['an import of one file', async () => tenant.import(await exportOf(app, 'A'))],
])('%s', (_, readNarrowly) => {
  beforeEach(() => void stock(tenant, 'A', 'B', 'C', 'D', 'E'));

  test('leaves an old full backup stale, and says how old', async () => {
    await tenant.backUp();
    app.clock.advance(60 * DAY);
    await readNarrowly();
    expect((await verdictsOf(tenant)).backupHealth).toMatchObject({
      posture: 'STALE',
      supportingMessage: expect.stringContaining('60 days old, from 15 Jun 2026'),
    });
    expect((await overviewOf(workspace)).pressing).toEqual(['BACKUP_STALE']);
  });

  test('leaves a degraded one degraded, and retention paused, until the type is read', async () => {
    await keepOnlyLast(tenant);
    tenant.microsoft.faults.add({ match: /deviceCompliancePolicies/, status: 500 });
    await tenant.backUp();
    tenant.microsoft.faults.clear();
    app.clock.advance(HOUR);
    await readNarrowly();
    expect(await tenant.health()).toMatchObject({
      posture: 'DEGRADED',
      qualitySummary: { failedTypeCount: 1 },
    });
    expect((await retentionPreview(tenant)).isPaused).toBe(true);

    await tenant.backUp([COMPLIANCE]);
    expect(await tenant.health()).toMatchObject({ posture: 'HEALTHY', healthyClaimAllowed: true });
    expect(await retentionPreview(tenant)).toMatchObject({ isPaused: false, removableCount: 0 });
  });

  test('earns a connected tenant no healthy claim', async () => {
    await readNarrowly();
    expect((await overviewOf(workspace)).pressing).toEqual(['NO_FULL_BACKUP']);
    await tenant.backUp();
    expect((await overviewOf(workspace)).isCalm).toBe(true);
  });
});

test('a daily schedule does not flap', async () => {
  await tenant.backUp();
  app.clock.advance(2 * HOUR);
  await addSchedule(tenant, { policyTypes: null, timeOfDay: '13:45' });

  app.clock.set('2026-06-16T12:30Z');
  expect((await verdictsOf(tenant)).concern('BACKUP_STALE')).toMatchObject({
    urgency: 'SUPPORTING',
  });
  expect((await overviewOf(workspace)).isCalm).toBe(true);

  app.clock.set('2026-06-16T14:00Z');
  expect((await overviewOf(workspace)).pressing).toEqual(['BACKUP_STALE']);
});

test('what Microsoft gives to nobody is a note, and spoils nothing', async () => {
  sim.stockUnreadableSecrets(tenant.microsoft);
  const app32 = {
    '@odata.type': '#microsoft.graph.win32LobApp',
    displayName: 'Editor',
    fileName: 'editor.intunewin',
  };
  tenant.microsoft.put('mobileApps', app32);
  await keepOnlyLast(tenant);
  await holdToItself(workspace, tenant);
  const backup = await tenant.backUp();

  const { backupSet } = await app.owner.run(op.ItemNotesDocument, backup.backupSet!);
  const noted = backupSet!.items.nodes.filter(({ quality }) => quality.notes.length > 0);
  const note = (text: string) => ({
    hasDegradations: false,
    integrityWarning: null,
    notes: [expect.stringContaining(text)],
  });
  expect(noted).toEqual([
    { displayName: 'Editor', quality: note('installer') },
    { displayName: 'Guest Wi-Fi', quality: note('preSharedKey') },
    { displayName: 'Web proxy', quality: note('proxypassword') },
  ]);
  expect(await verdictsOf(tenant)).toMatchObject({
    backupHealth: { healthyClaimAllowed: true },
    governance: { stateFamily: 'POSITIVE' },
  });
  expect((await retentionPreview(tenant)).isPaused).toBe(false);

  const restore = await TestRestore.executed(await allowWrites(tenant), backup, {
    only: ['Guest Wi-Fi', 'Web proxy'],
  });
  expect(restore.checkResults).toMatchObject([{ code: 'restore_secret_kept', count: 2 }]);
  expect(restore.resultAttention.state).toBe('COMPLETED');
});

test('a secret that a permission would give still degrades, also in an export', async () => {
  const profile = sim.customProfile('Custom', { './Vendor/Key': 'secret' });
  tenant.microsoft.put('deviceConfigurations', profile);
  tenant.microsoft.app.roles = [...sim.READ_ROLES];
  await tenant.backUp();
  expect((await tenant.health()).posture).toBe('DEGRADED');
  expect((await verdictsOf(tenant)).concern('PERMISSION_MISSING')!.title).toContain(
    'DeviceManagementConfiguration.ReadWrite.All',
  );

  const imported = await workspace.addTenant('Imported');
  await imported.import(JSON.stringify(profile).replace('"secret"', '"****"'));
  expect((await imported.health()).posture).toBe('DEGRADED');
});

test('an import is as old as its policies, and names the types that it covers', async () => {
  const zip = new ZipFile();
  zip.addBuffer(Buffer.from(JSON.stringify(lock('A'))), 'SettingsCatalog/A.json', {
    mtime: new Date('2023-03-01'),
  });
  zip.addBuffer(Buffer.from('{"todo":"tidy up"}'), 'notes.json', { mtime: app.clock.now() });
  zip.end();
  const imported = await workspace.addTenant('Imported');
  await imported.import(await buffer(zip.outputStream));
  expect((await verdictsOf(imported)).backupHealth).toMatchObject({
    posture: 'STALE',
    supportingMessage: expect.stringMatching(
      /\d{4} days old, from .* 2023.*The import covers only 1 of \d+ policy types: Settings catalog/,
    ),
  });
});
