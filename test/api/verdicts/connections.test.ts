import { DAY, HOUR, shift } from '../../../src/platform/clock';
import * as sim from '../../../src/simulator';
import * as op from '../../generated/operations';
import { useApp } from '../../support/app';
import { compare } from '../../support/baseline';
import { Receiver } from '../../support/receiver';
import { addSchedule, auditSummaries } from '../../support/schedules';
import { attentionOf, CATALOG, disconnect, holdToItself, sync } from '../../support/verdicts';
import { overviewOf, recheck, stock, verdictsOf } from '../../support/verdicts';
import { finished, TestWorkspace, type TestTenant } from '../../support/workspace';

const app = useApp({ TENANTATLAS_ALERT_ALLOWED_HOSTS: '127.0.0.1' });
let workspace: TestWorkspace;
let tenant: TestTenant;

beforeEach(async () => {
  app.clock.set('2026-06-15T12:00Z');
  workspace = await TestWorkspace.create(app);
  tenant = await workspace.addConnectedTenant();
});

const APPS = 'DeviceManagementApps.Read.All';

const connectionOf = async () =>
  (await app.owner.run(op.ConnectionCredentialDocument, { id: tenant.id })).tenant!.connection!;
const inDays = (days: number) => shift(app.clock.now(), days * DAY).toISOString();

function revoke(part: string) {
  const { app: registration } = tenant.microsoft;
  registration.roles = registration.roles.filter((role) => !role.includes(part));
}

async function tenantsWith(concern: op.TenantConcern) {
  const data = await app.owner.run(op.TenantsWithConcernsDocument, {
    id: workspace.id,
    filter: { concerns: [concern] },
  });
  return data.workspace!.tenants.nodes.map(({ name }) => name);
}

let receiver: Receiver;
let alertDestinationId: string;
const alertOn = (event: op.AlertEvent) =>
  app.owner.change(op.CreateAlertRuleDocument, {
    input: { alertDestinationId, name: event, event },
  });
const alerts = () => receiver.messages.map(({ data }) => [data.title, ...data.details].join(' | '));

beforeEach(async () => {
  receiver = await Receiver.start();
  const signingSecret = `whsec_${Buffer.alloc(32).toString('base64')}`;
  const { alertDestination } = await app.owner.change(op.CreateAlertDestinationDocument, {
    input: {
      workspaceId: workspace.id,
      name: 'Desk',
      kind: 'WEBHOOK',
      url: receiver.url('/'),
      signingSecret,
    },
  });
  const events = [
    'CONNECTION_FAILED',
    'PERMISSION_MISSING',
    'CREDENTIAL_EXPIRING',
    'POLICIES_LOST',
    'BACKUP_STALE',
  ] as const;
  alertDestinationId = alertDestination!.id;
  for (const event of events) await alertOn(event);
  await tenant.backUp();
});

afterEach(async () => {
  await app.services.db.query('DELETE FROM alert_rules; DELETE FROM alert_deliveries');
  await receiver.stop();
});

test('a secret that was changed at Microsoft is a high concern, and alerts once a spell', async () => {
  const { app: registration } = tenant.microsoft;
  for (const spell of [1, 2]) {
    app.clock.advance(HOUR);
    registration.secret = `changed ${spell}`;
    await tenant.backUp();
    await tenant.backUp();
    expect((await overviewOf(workspace)).attentionItems[0]).toMatchObject({
      urgency: 'HIGH',
      title: 'Connection failed: client secret is wrong',
      destination: { kind: 'TENANT_CONNECTION', reason: 'provider_secret_invalid' },
    });
    expect(await tenantsWith('CONNECTION_FAILED')).toEqual(['Contoso']);
    expect(alerts()).toHaveLength(spell);

    await tenant.connect();
    await tenant.backUp();
    expect((await overviewOf(workspace)).isCalm).toBe(true);
  }
});

test('a schedule without a connection is a high concern until it is disabled', async () => {
  const { id } = await addSchedule(tenant);
  await disconnect(tenant);
  await app.tick();
  expect((await overviewOf(workspace)).attentionItems[0]).toMatchObject({
    urgency: 'HIGH',
    title: 'Schedule has no connection',
  });
  expect(alerts()).toEqual(['Contoso: no working connection | Schedule has no connection.']);

  await app.owner.change(op.DisableScheduleDocument, { id });
  expect((await overviewOf(workspace)).isCalm).toBe(true);
});

test('a missing permission is named wherever it is mentioned', async () => {
  const { app: registration } = tenant.microsoft;
  const roles = registration.roles;
  revoke('Apps');
  const run = await attentionOf(tenant, await tenant.backUp());
  const { concern } = await verdictsOf(tenant);

  expect(concern('PERMISSION_MISSING')).toMatchObject({ urgency: 'MEDIUM' });
  const mentions = [
    concern('PERMISSION_MISSING')!.title,
    concern('BACKUP_DEGRADED')!.body,
    (await connectionOf()).reason!.shortExplanation,
    run.reason!.shortExplanation,
    run.failures[0].reason.shortExplanation,
    run.backupSet!.unreadPolicyTypes[0].reason!.shortExplanation,
    run.detail.decisionZone.attentionNote,
    run.detail.decisionZone.primaryNextStep.text,
    ...alerts(),
  ];
  expect(mentions).toEqual(Array(9).fill(expect.stringContaining(APPS)));

  registration.roles = roles;
  await tenant.backUp();
  expect((await overviewOf(workspace)).isCalm).toBe(true);
});

test('a compare that is refused a permission raises it too', async () => {
  stock(tenant, 'A');
  tenant.microsoft.put('mobileApps', {
    '@odata.type': '#microsoft.graph.webApp',
    displayName: 'Portal',
  });
  await holdToItself(workspace, tenant);
  revoke('Apps');
  await compare(tenant);
  expect((await verdictsOf(tenant)).concern('PERMISSION_MISSING')!.title).toContain(APPS);
});

test('a permission that was granted is no longer asked for, whatever else is wrong', async () => {
  const { roles } = tenant.microsoft.app;
  revoke('Apps');
  await tenant.backUp();
  tenant.microsoft.app.roles = roles;
  revoke('Scripts');
  await tenant.backUp();
  expect((await connectionOf()).missingPermissions).toEqual(['DeviceManagementScripts.Read.All']);
  expect(alerts().at(-1)).not.toContain(APPS);

  tenant.microsoft.app.roles = roles;
  tenant.microsoft.faults.add({ match: /deviceCompliancePolicies/, status: 400 });
  await tenant.backUp();
  expect((await connectionOf()).status).toBe('VERIFIED');
});

test('a permission that only an encrypted value needs stays missing until no backup needs it', async () => {
  const id = tenant.microsoft.put(
    'deviceConfigurations',
    sim.customProfile('Custom', { './Vendor/Key': 'secret' }),
  );
  tenant.microsoft.app.roles = [...sim.READ_ROLES];
  for (const work of [
    () => tenant.backUp(),
    sync,
    recheck,
    () => tenant.connect(),
    () => tenant.backUp(),
  ]) {
    app.clock.advance(HOUR);
    await work(tenant);
    expect(await tenantsWith('PERMISSION_MISSING')).toEqual(['Contoso']);
  }
  // One for the first backup, and one for the new credential that lacks it too.
  expect(alerts()).toHaveLength(2);

  tenant.microsoft.objects('deviceConfigurations').delete(id);
  await tenant.backUp();
  expect((await overviewOf(workspace)).isCalm).toBe(true);
});

test('a type that is refused despite the role alerts once, whatever else is backed up', async () => {
  tenant.microsoft.faults.add({ match: /mobileApps/, status: 403 });
  for (let round = 0; round < 2; round++) {
    app.clock.advance(HOUR);
    await tenant.backUp();
    await tenant.backUp([CATALOG]);
  }
  expect(alerts()).toEqual([expect.stringContaining(APPS)]);
});

test('the checks and compares that follow a backup raise no alert of their own for a gap', async () => {
  stock(tenant, 'A');
  tenant.microsoft.put('mobileApps', {
    '@odata.type': '#microsoft.graph.webApp',
    displayName: 'Portal',
  });
  await holdToItself(workspace, tenant);
  await alertOn('RUN_FAILED');
  revoke('Apps');
  await tenant.backUp();
  expect(alerts().filter((alert) => alert.includes('partly'))).toEqual([
    expect.stringContaining('Backup partly succeeded'),
  ]);
});

test('any run that signs in again ends a failed connection', async () => {
  stock(tenant, 'A');
  await holdToItself(workspace, tenant);
  const { app: registration } = tenant.microsoft;
  const { secret } = registration;
  registration.secret = 'changed';
  app.clock.advance(HOUR);
  await recheck(tenant);
  registration.secret = secret;
  await compare(tenant);
  expect(await tenantsWith('CONNECTION_FAILED')).toEqual([]);
});

test('an outage, or a lack of every permission, is no failure to sign in', async () => {
  tenant.microsoft.faults.add({ match: /deviceManagement|deviceAppManagement/, status: 503 });
  expect((await recheck(tenant)).outcome).toBe('FAILED');
  expect((await connectionOf()).status).toBe('VERIFIED');
  tenant.microsoft.faults.clear();

  tenant.microsoft.app.roles = ['User.Read.All'];
  await recheck(tenant);
  expect((await overviewOf(workspace)).pressing).not.toContain('CONNECTION_FAILED');
  expect(await tenantsWith('PERMISSION_MISSING')).toEqual(['Contoso']);
});

test('credentials that nothing has checked keep the workspace from calm', async () => {
  const input = { tenantId: tenant.id, clientId: 'another-app', clientSecret: 'wrong' };
  const { operationRun } = await app.owner.change(op.ConnectTenantDocument, { input });
  await app.owner.change(op.CancelOperationRunDocument, { operationRunId: operationRun!.id });
  await app.settle();
  expect((await overviewOf(workspace)).calmness).toMatchObject({
    isCalm: false,
    title: '1 connection has not been checked',
  });
});

test('a known expiry outlasts entering the same secret, and yields to a sign-in after it', async () => {
  await tenant.connect({ clientSecretExpiresAt: inDays(5) });
  await tenant.connect();
  expect(await tenantsWith('CREDENTIAL_EXPIRING')).toEqual(['Contoso']);
  app.clock.advance(6 * DAY);
  await tenant.backUp();
  expect((await overviewOf(workspace)).pressing).toEqual(['CREDENTIAL_EXPIRING']);
});

test('a credential warns for 30 days, and then counts as failed', async () => {
  await tenant.connect({ clientSecretExpiresAt: inDays(31) });
  const concerns = async () =>
    (await overviewOf(workspace)).pressing.filter((it) => it !== 'BACKUP_STALE');
  expect(await concerns()).toEqual([]);

  app.clock.advance(DAY);
  await app.tick();
  expect(await concerns()).toEqual(['CREDENTIAL_EXPIRING']);
  expect(alerts()).toEqual([expect.stringContaining('client secret expires at 16 Jul 2026')]);

  app.clock.advance(30 * DAY);
  expect(await concerns()).toEqual(['CONNECTION_FAILED']);
  const input = { tenantId: tenant.id, clientSecretExpiresAt: null };
  await finished(app, await app.owner.change(op.UpdateConnectionDocument, { input }));
  expect(await concerns()).toEqual([]);
});

test('an expiry in the past is refused', async () => {
  const input = {
    tenantId: tenant.id,
    clientId: 'app',
    clientSecret: 'secret',
    clientSecretExpiresAt: inDays(0),
  };
  expect(await app.owner.errorCodes(op.ConnectTenantDocument, { input })).toEqual(['INVALID']);
});

test('a large loss alerts once, and a backup that awaits its schedule not at all', async () => {
  stock(tenant, 'A', 'B', 'C');
  await tenant.backUp();
  tenant.microsoft.objects(CATALOG).clear();
  await tenant.backUp();
  app.clock.advance(2 * HOUR);
  await addSchedule(tenant, { policyTypes: null, timeOfDay: '13:45' });
  app.clock.set('2026-06-16T12:30Z');
  await app.tick();
  expect(alerts()).toEqual([
    'Contoso: policies are gone | 3 policies are gone since 15 Jun 2026, 12:00 UTC.',
  ]);
});

describe('reconnecting with credentials that fail', () => {
  test('keeps one that signs in, even while it is refused a type', async () => {
    tenant.microsoft.faults.add({ match: /configurationPolicies/, status: 403 });
    await tenant.connect({ clientSecret: 'mistyped' });
    expect((await tenant.backUp(['deviceConfigurations'])).outcome).toBe('SUCCEEDED');
  });

  test('keeps the ones that work, however many wrong ones were entered, and says so', async () => {
    await tenant.connect({ clientSecretExpiresAt: inDays(300) });
    const before = await connectionOf();
    const input = { tenantId: tenant.id, clientId: 'another-app', clientSecret: 'wrong' };
    await app.owner.change(op.ConnectTenantDocument, { input });
    const check = await attentionOf(tenant, await tenant.connect({ clientSecret: 'also wrong' }));

    expect(check.failures.map(({ reason }) => reason.internalCode)).toEqual([
      'provider_secret_invalid',
      'connection_credential_kept',
    ]);
    expect(check).toMatchObject({ outcome: 'FAILED', needsAttention: true });
    expect((await verdictsOf(tenant)).concern('FAILED_OPERATION')!.body).toContain(
      'the earlier credentials stay in use',
    );
    expect(await connectionOf()).toEqual(before);
    expect((await tenant.backUp()).outcome).toBe('SUCCEEDED');
    expect(await auditSummaries(app, workspace.id, 'connection.reverted')).toHaveLength(1);
  });

  test('does not judge them in an outage', async () => {
    tenant.microsoft.faults.add({ match: /deviceManagement|deviceAppManagement/, status: 503 });
    await tenant.connect({ clientSecretExpiresAt: inDays(300) });
    expect((await connectionOf()).clientSecretExpiresAt).toBe(inDays(300));
    expect(await tenantsWith('CONNECTION_FAILED')).toEqual([]);
  });

  test('does not go back to ones that have stopped working too', async () => {
    tenant.microsoft.app.secret = 'changed';
    await tenant.connect({ clientSecret: 'wrong' });
    expect((await connectionOf()).status).toBe('FAILED');
  });

  test('forgets the earlier ones once new ones have worked', async () => {
    const { app: registration } = tenant.microsoft;
    const earlier = registration.secret;
    registration.secret = 'new';
    await tenant.connect();
    registration.secret = earlier;
    await recheck(tenant);
    expect((await connectionOf()).status).toBe('FAILED');
  });
});
