import { generate } from 'selfsigned';
import { GraphClient } from '../../src/microsoft/graph-client';
import * as op from '../generated/operations';
import { useApp } from '../support/app';
import { TestWorkspace, type TestTenant } from '../support/workspace';

const app = useApp();
let tenant: TestTenant;

const keyPair = () =>
  generate([{ name: 'commonName', value: 'test' }], { keySize: 2048, days: 36_500 });
const [registered, unknown] = [keyPair(), keyPair()];

beforeEach(async () => {
  tenant = await (await TestWorkspace.create(app)).addTenant();
});

async function connection() {
  return (await app.owner.run(op.TenantConnectionDocument, { id: tenant.id })).tenant!.connection!;
}

test('a certificate signs in if the app registration holds it', async () => {
  tenant.microsoft.app.certificate = registered.cert;
  const connectWith = ({ cert, private: privateKey }: typeof registered) =>
    tenant.connect({ clientSecret: null, certificate: cert, privateKey });

  expect((await connectWith(unknown)).reason!.internalCode).toBe('provider_certificate_rejected');
  expect((await connectWith(registered)).outcome).toBe('SUCCEEDED');
  expect(await connection()).toMatchObject({
    status: 'VERIFIED',
    credentialKind: 'CERTIFICATE',
    certificateThumbprint: registered.fingerprint.replaceAll(':', '').toUpperCase(),
  });
});

test.each([
  [{}, 'clientSecret'],
  [{ clientSecret: 'x', certificate: registered.cert }, 'clientSecret'],
  [{ certificate: 'not PEM', privateKey: registered.private }, 'certificate'],
  [{ certificate: registered.cert, privateKey: unknown.private }, 'privateKey'],
])('unusable credentials %# are refused before anything is stored', async (credential, field) => {
  const input = { tenantId: tenant.id, clientId: tenant.microsoft.app.clientId, ...credential };
  const { connectTenant } = await app.owner.run(op.ConnectTenantDocument, { input });
  expect(connectTenant.userErrors).toMatchObject([{ code: 'INVALID', field: ['input', field] }]);
  expect(await connection()).toBeNull();
});

test.each<[op.MicrosoftCloud, string, string]>([
  ['GLOBAL', 'graph.microsoft.com', 'login.microsoftonline.com'],
  ['US_GOV', 'graph.microsoft.us', 'login.microsoftonline.us'],
  ['US_GOV_DOD', 'dod-graph.microsoft.us', 'login.microsoftonline.us'],
  ['CHINA', 'microsoftgraph.chinacloudapi.cn', 'login.chinacloudapi.cn'],
])('%s asks for a token for %s and sends consent to %s', async (cloud, graphHost, loginHost) => {
  tenant.microsoft.graphHost = graphHost;
  expect((await tenant.connect({ cloud })).outcome).toBe('SUCCEEDED');
  const url = new URL((await connection()).adminConsentUrl);
  expect(url.host).toBe(loginHost);
  expect(url.searchParams.get('client_id')).toBe(tenant.microsoft.app.clientId);
});

test('verifying names each missing permission and where to consent', async () => {
  const { app: registration } = tenant.microsoft;
  registration.roles = registration.roles.filter((role) => !/RBAC|^Group|^Directory/.test(role));

  const run = await tenant.connect();

  const missing = ['DeviceManagementRBAC.Read.All', 'Group.Read.All'];
  expect(run.outcome).toBe('PARTIALLY_SUCCEEDED');
  expect(run.failures.map((failure) => failure.subject)).toEqual(missing);
  expect(run.failures[0].message).toContain((await connection()).adminConsentUrl);
  expect(await connection()).toMatchObject({ status: 'INCOMPLETE', missingPermissions: missing });
});

test('verifying finds a missing licence', async () => {
  tenant.microsoft.licensed = false;
  expect((await tenant.connect()).reason!.internalCode).toBe('provider_not_licensed');
  expect((await connection()).status).toBe('FAILED');
});

test('verifying looks past a collection that the tenant does not serve', async () => {
  tenant.microsoft.faults.add({ match: /configurationPolicies/, status: 404 });
  expect((await tenant.connect()).outcome).toBe('SUCCEEDED');
});

test('a refused backup fails the connection, and a good one has it checked again', async () => {
  const backUp = () => tenant.backUp(['configurationPolicies']);
  await tenant.connect();
  const { roles } = tenant.microsoft.app;
  tenant.microsoft.app.roles = [];
  await backUp();
  expect(await connection()).toMatchObject({
    status: 'FAILED',
    missingPermissions: null,
    reason: { internalCode: 'provider_consent_missing' },
  });

  tenant.microsoft.app.roles = roles;
  await backUp();
  expect(await connection()).toMatchObject({ status: 'VERIFIED', reason: null });
});

describe('with a token that does not show its permissions', () => {
  beforeEach(() => {
    jest.spyOn(GraphClient.prototype, 'grantedPermissions').mockResolvedValue(null);
  });
  afterEach(() => jest.restoreAllMocks());

  test('a connection that can read all it is licensed for is verified', async () => {
    tenant.microsoft.entraLicensed = false;
    await tenant.connect();
    expect(await connection()).toMatchObject({ status: 'VERIFIED', missingPermissions: [] });
  });

  test('each missing permission is found by trying it', async () => {
    const { app: registration } = tenant.microsoft;
    registration.roles = registration.roles.filter(
      (role) => !/Configuration|RBAC|^Group|^Directory/.test(role),
    );
    await tenant.connect();
    expect(await connection()).toMatchObject({
      status: 'INCOMPLETE',
      missingPermissions: [
        'DeviceManagementConfiguration.Read.All',
        'DeviceManagementRBAC.Read.All',
        'Group.Read.All',
      ],
    });
  });

  test('a permission that could not be tried is not taken for granted', async () => {
    tenant.microsoft.faults.add({ match: /deviceCategories/, status: 503 });
    const { failures } = await tenant.connect();
    expect(failures).toMatchObject([{ subject: 'DeviceManagementManagedDevices.Read.All' }]);
    expect((await connection()).status).toBe('INCOMPLETE');
  });

  test('Conditional Access alone does not pass for an Intune licence', async () => {
    tenant.microsoft.licensed = false;
    expect((await tenant.connect()).reason!.internalCode).toBe('provider_not_licensed');
    expect((await connection()).status).toBe('FAILED');
  });
});

test('a next step that the viewer may not take becomes advice on whom to ask', async () => {
  const workspace = await TestWorkspace.create(app);
  const { id, reason } = await (await workspace.addTenant()).connect({ clientSecret: 'wrong' });
  const { operationRun } = await (
    await workspace.member('READER')
  ).run(op.RunAloneDocument, { id });

  expect(reason!.nextSteps).toMatchObject([
    { kind: 'LINK', destination: { url: expect.stringContaining('/connection') } },
  ]);
  expect(operationRun!.reason!.nextSteps).toMatchObject([
    { kind: 'INSTRUCTION', destination: null, label: expect.stringMatching(/^Ask a manager/) },
  ]);
});
