import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { filesIn } from '../../src/formats';
import { POLICY_TYPES } from '../../src/intune';
import * as sim from '../../src/simulator';
import * as op from '../generated/operations';
import { useApp } from '../support/app';
import { useCommandLine } from '../support/process';
import { itemsOf, TestWorkspace, type TestTenant } from '../support/workspace';

const app = useApp();
const commandLine = useCommandLine();
let workspace: TestWorkspace;
let tenant: TestTenant;

beforeEach(async () => {
  workspace = await TestWorkspace.create(app);
  tenant = await workspace.addConnectedTenant();
});

async function linkTo(backupSetId: string, includeSecrets = false, client = app.owner) {
  const input = { backupSetId, includeSecrets };
  return (await client.change(op.ExportBackupSetDocument, { input })).download!.url;
}

async function download(url: string) {
  const response = await app.as(null).fetch(url);
  expect(response.status).toBe(200);
  return Buffer.from(await response.arrayBuffer());
}

const statusOf = async (url: string) => (await app.as(null).fetch(url)).status;

async function textsIn(zip: Buffer) {
  const texts: Record<string, string> = {};
  for (const file of await filesIn(zip, 'export.zip')) texts[file.path] = String(await file.read());
  return texts;
}

async function setWithSecret() {
  tenant.microsoft.put('deviceConfigurations', sim.customProfile('Custom', { './Key': 'hunter2' }));
  return (await tenant.backUp(['deviceConfigurations'])).backupSet!.id;
}

test('an export of every type imports again with no difference', async () => {
  sim.stockEveryType(tenant.microsoft);
  const run = await tenant.backUp();
  const items = await itemsOf(app.owner, run);
  expect(new Set(items.map((item) => item.policyType)).size).toBe(POLICY_TYPES.length);
  const beforeId = run.backupSet!.id;
  const zip = await download(await linkTo(beforeId, true));

  for (const target of [tenant, await workspace.addTenant('Elsewhere')]) {
    const afterId = (await target.import(zip)).backupSet!.id;
    const { backupSetDiff } = await app.owner.run(op.DiffOfBackupSetsDocument, {
      beforeId,
      afterId,
    });
    expect(backupSetDiff!.policies.nodes).toEqual([]);
    expect(backupSetDiff).toMatchObject({ isIdentical: true, unchangedCount: items.length });
  }
});

test('what was degraded comes back degraded', async () => {
  const { microsoft } = tenant;
  const put = (name: string, rest = {}) =>
    microsoft.put('configurationPolicies', sim.settingsCatalogPolicy(name, { timeout: 5 }, rest));
  put('Fine');
  put('Orphaned', { assignments: [sim.assignedTo('11111111-1111-1111-1111-111111111111')] });
  for (const match of [
    `${put('No settings')}/settings`,
    `${put('No targets')}/assign`,
    'intents',
  ]) {
    microsoft.faults.add({ match: new RegExp(match), status: 403 });
  }
  const run = await tenant.backUp(['configurationPolicies', 'intents']);
  const target = await workspace.addTenant('Elsewhere');
  const imported = await target.import(await download(await linkTo(run.backupSet!.id)));

  const qualityOf = async (of: typeof run) =>
    (await itemsOf(app.owner, of)).map((item) => [
      item.displayName,
      item.quality.degradationFamilies,
    ]);
  expect(await qualityOf(imported)).toEqual([
    ['Fine', []],
    ['No settings', ['METADATA_ONLY']],
    ['No targets', ['ASSIGNMENT_CAPTURE_ISSUE']],
    ['Orphaned', ['ORPHANED_ASSIGNMENTS']],
  ]);
  expect(imported.outcome).toBe('PARTIALLY_SUCCEEDED');
  expect(await target.health()).toMatchObject({ posture: 'DEGRADED' });
});

test("files are in IntuneManagement's layout, with the names of groups", async () => {
  const groupId = tenant.microsoft.addGroup('Sales/EU');
  const assignments = [sim.assignedTo(groupId)];
  for (const name of ['../Lock', '../Lock']) {
    tenant.microsoft.put(
      'configurationPolicies',
      sim.settingsCatalogPolicy(name, { a: 1 }, { assignments }),
    );
  }
  const { backupSet } = await tenant.backUp(['configurationPolicies']);

  const texts = await textsIn(await download(await linkTo(backupSet!.id)));

  expect(Object.keys(texts)).toEqual([
    'SettingsCatalog/_._Lock.json',
    'SettingsCatalog/_._Lock (2).json',
    'Groups/Sales_EU.json',
    'MigrationTable.json',
    'TenantAtlas.json',
  ]);
  expect(JSON.parse(texts['MigrationTable.json'].slice(1)).Objects).toEqual([
    { Id: groupId, DisplayName: 'Sales/EU', Type: 'Group' },
  ]);
});

test('secrets leave only on request, with the capability, and on the record', async () => {
  const backupSetId = await setWithSecret();
  const contentOf = async (includeSecrets: boolean) =>
    JSON.stringify(await textsIn(await download(await linkTo(backupSetId, includeSecrets))));
  expect(await contentOf(false)).not.toContain('hunter2');
  expect(await contentOf(true)).toContain('hunter2');

  const operator = await workspace.member('OPERATOR');
  const input = { backupSetId, includeSecrets: true };
  expect(await operator.errorCodes(op.ExportBackupSetDocument, { input })).toEqual(['FORBIDDEN']);
  const log = await app.owner.run(op.AuditLogDocument, { id: workspace.id });
  const actions = log.workspace!.auditLog!.nodes.map(({ action }) => action);
  expect(actions.filter((action) => action.includes('export')).sort()).toEqual([
    'backup_set.exported',
    'backup_set.exported_with_secrets',
  ]);
});

test('a link stops working when it is altered, expires, or its user loses the right', async () => {
  const backupSetId = await setWithSecret();
  const input = { workspaceId: workspace.id, name: 'Robot', role: 'MANAGER' as const };
  const { token, membership } = await app.owner.change(op.CreateServiceAccountDocument, { input });
  const membershipId = membership!.id;
  const url = await linkTo(backupSetId, true, app.as(token));
  const ownersUrl = await linkTo(backupSetId);
  await download(url);
  expect(await statusOf(url.slice(0, -4))).toBe(404);

  await app.owner.change(op.UpdateMembershipDocument, { input: { membershipId, role: 'READER' } });
  expect(await statusOf(url)).toBe(403);
  await app.owner.change(op.DeleteMembershipDocument, { membershipId });
  expect(await statusOf(url)).toBe(404);

  await download(ownersUrl);
  app.clock.advance(15 * 60_000);
  expect(await statusOf(ownersUrl)).toBe(404);
});

test('a link ends with the token that asked for it', async () => {
  const backupSetId = await setWithSecret();
  const linkBy = async (expiresAt?: string) => {
    const input = { name: 'Short-lived', expiresAt };
    const { token, apiToken } = await app.owner.change(op.CreateApiTokenDocument, { input });
    const url = await linkTo(backupSetId, false, app.as(token));
    await download(url);
    return { url, apiTokenId: apiToken!.id };
  };

  const { url, apiTokenId } = await linkBy();
  await app.owner.change(op.RevokeApiTokenDocument, { apiTokenId });
  expect(await statusOf(url)).toBe(404);

  app.clock.advance(1);
  const expiring = await linkBy(new Date(app.clock.now().getTime() + 60_000).toISOString());
  app.clock.advance(60_000);
  expect(await statusOf(expiring.url)).toBe(404);
});

test('the command line exports, overwrites nothing, and compares with no database', async () => {
  const policy = (timeout: number) => sim.settingsCatalogPolicy('Lock', { timeout });
  const id = tenant.microsoft.put('configurationPolicies', policy(5));
  const first = await tenant.backUp(['configurationPolicies']);
  tenant.microsoft.put('configurationPolicies', { ...policy(9), id });
  const second = await tenant.backUp(['configurationPolicies']);
  const root = commandLine.folder();
  const [folder, zip] = [join(root, 'first'), join(root, 'second.zip')];
  const exportTo = (path: string, { backupSet }: typeof first) =>
    commandLine.run(['export', path, '--backup-set', backupSet!.id], app.environment);

  const written = await Promise.all([exportTo(folder, first), exportTo(zip, second)]);
  const [again, compared] = await Promise.all([
    exportTo(folder, second),
    commandLine.run(['diff', folder, zip]),
  ]);

  expect(written).toMatchObject([{ exitCode: 0 }, { exitCode: 0 }]);
  expect(readdirSync(root).sort()).toEqual(['first', 'second.zip']);
  expect(again).toMatchObject({ exitCode: 1, stderr: expect.stringContaining('already exists') });
  expect(compared.stdout.trimEnd().split('\n')).toEqual([
    'CHANGED Lock (configurationPolicies)',
    '  ~ settings/timeout: 5 -> 9',
    '0 added, 0 removed, 1 changed, 0 unknown, 0 unchanged.',
  ]);
}, 60_000);
