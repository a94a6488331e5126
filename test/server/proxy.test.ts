import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { exportJWK, generateKeyPair, SignJWT, type KeyLike } from 'jose';
import { MINUTE } from '../../src/platform/clock';
import * as op from '../generated/operations';
import { TestApp } from '../support/app';
import { dumpRows } from '../support/database';
import { useCommandLine } from '../support/process';
import { TestNetwork, TestProxy } from '../support/proxy';
import { Receiver } from '../support/receiver';
import { TestWorkspace } from '../support/workspace';

const PASSWORD = 'hush-hush';
// Reserved for documentation. Here they only name servers on loopback.
const [ALLOWED, ALLOWED_V6, NOT_ALLOWED] = ['192.0.2.1', '2001:db8::1', '192.0.2.2'];

const cli = useCommandLine();
let network: TestNetwork;
let proxy: TestProxy;
let app: TestApp;
let proxyUrl: string;

const portOf = (url: string) => Number(new URL(url).port);

beforeAll(() => {
  network = new TestNetwork(['graph.test', 'login.test', 'issuer.test', 'keys.test', 'hooks.test']);
});
afterAll(() => network.close());

beforeEach(async () => {
  app = new TestApp();
  proxy = await TestProxy.start();
  proxyUrl = `http://atlas:${PASSWORD}%40@127.0.0.1:${proxy.port}`;
});
afterEach(async () => {
  proxy.stop();
  await app.stop();
});

describe('Microsoft', () => {
  let port: number;
  beforeAll(async () => (port = await network.secure(() => portOf(app.simulator.url))));

  async function connect(variables: Record<string, string>) {
    await app.start({
      TENANTATLAS_GRAPH_URL: `https://graph.test:${port}`,
      TENANTATLAS_LOGIN_URL: `https://login.test:${port}`,
      ...variables,
    });
    const tenant = await (await TestWorkspace.create(app)).addTenant();
    return { tenant, run: await tenant.connect() };
  }

  test('sign-in and Graph are reached through the proxy, with its credentials', async () => {
    const { tenant } = await connect({ HTTPS_PROXY: proxyUrl });
    expect((await tenant.backUp(['assignmentFilters'])).outcome).toBe('SUCCEEDED');
    expect(proxy.targets).toEqual([`login.test:${port}`, `graph.test:${port}`]);
    expect(proxy.tunnels[0].credentials).toBe(`atlas:${PASSWORD}@`);
  });

  test.each<[string, () => Record<string, string>, string[]]>([
    ['HTTP_PROXY alone', () => ({ HTTP_PROXY: proxyUrl }), ['login', 'graph']],
    [
      'lower case without a scheme',
      () => ({ https_proxy: `127.0.0.1:${proxy.port}`, HTTPS_PROXY: 'not a URL' }),
      ['login', 'graph'],
    ],
    [
      'a name to leave out',
      () => ({ HTTPS_PROXY: proxyUrl, no_proxy: 'a, login.test' }),
      ['graph'],
    ],
    ['a star in the list', () => ({ HTTPS_PROXY: proxyUrl, NO_PROXY: '10.0.0.0/8,*' }), []],
  ])('%s', async (_what, variables, proxied) => {
    const { tenant } = await connect(variables());
    expect((await tenant.backUp(['assignmentFilters'])).outcome).toBe('SUCCEEDED');
    expect(proxy.targets).toEqual(proxied.map((name) => `${name}.test:${port}`));
  });

  test('loopback is never sent to the proxy', async () => {
    const { tenant } = await connect({
      HTTP_PROXY: proxyUrl,
      TENANTATLAS_GRAPH_URL: `https://localhost:${port}`,
      TENANTATLAS_LOGIN_URL: `https://127.0.0.1:${port}`,
    });
    expect((await tenant.backUp(['assignmentFilters'])).outcome).toBe('SUCCEEDED');
    expect(proxy.tunnels).toEqual([]);
  });

  test('a SOCKS proxy is ignored with a warning', async () => {
    const { run } = await connect({ HTTPS_PROXY: proxyUrl.replace('http', 'socks5h') });
    expect(run.outcome).toBe('SUCCEEDED');
    expect(app.logLines.join()).toContain('HTTPS_PROXY is ignored');
    expect(app.logLines.join()).not.toContain(PASSWORD);
  });

  test.each([
    [407, 'wants valid credentials: HTTP 407'],
    [403, 'opened no tunnel: HTTP 403'],
    ['down', 'could not be reached or gave no answer: ECONNREFUSED'],
    ['hang up', 'could not be reached or gave no answer: UND_ERR_SOCKET'],
    ['silence', 'could not be reached or gave no answer: UND_ERR_HEADERS_TIMEOUT'],
  ] as const)('a proxy that fails (%s) is named, and not bypassed', async (fault, words) => {
    if (fault === 'down') proxy.stop();
    else proxy.answer = fault;
    const { run } = await connect({
      HTTPS_PROXY: proxyUrl,
      TENANTATLAS_GRAPH_TIMEOUT_SECONDS: fault === 'silence' ? '1' : '',
    });
    expect(JSON.stringify(run)).toContain(`The proxy in HTTPS_PROXY ${words}.`);
    expect(app.simulator.requestCount).toBe(0);
    expect(JSON.stringify([await dumpRows(app.services.db), app.logLines])).not.toContain(PASSWORD);
  });
});

describe('an OIDC issuer', () => {
  let port: number;
  let privateKey: KeyLike;
  let published: object[];
  const issuer = () => `https://issuer.test:${port}`;
  const server = createServer(({ url }, response) => {
    const discovery = { issuer: issuer(), jwks_uri: `https://keys.test:${port}/keys` };
    response.end(JSON.stringify(url === '/keys' ? { keys: published } : discovery));
  });

  beforeAll(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    port = await network.secure(() => (server.address() as AddressInfo).port);
  });
  afterAll(() => void server.close());

  beforeEach(async () => {
    const pair = await generateKeyPair('ES256');
    privateKey = pair.privateKey;
    published = [await exportJWK(pair.publicKey)];
    await app.start({
      HTTPS_PROXY: proxyUrl,
      TENANTATLAS_OIDC_ISSUERS: issuer(),
      TENANTATLAS_OIDC_AUDIENCES: 'atlas',
    });
  });

  async function signInErrors() {
    const exp = app.clock.now().getTime() / 1000 + 3600;
    const jwt = new SignJWT({ iss: issuer(), aud: 'atlas', sub: 'someone', exp });
    const token = await jwt.setProtectedHeader({ alg: 'ES256' }).sign(privateKey);
    return app.as(token).errorCodes(op.ViewerDocument);
  }

  test('gives its keys through the proxy, once in ten minutes', async () => {
    expect(await Promise.all([signInErrors(), signInErrors()])).toEqual([[], []]);
    published = [];
    app.clock.advance(9 * MINUTE);
    expect(await signInErrors()).toEqual([]);
    expect(proxy.tunnels).toMatchObject([
      { target: `issuer.test:${port}` },
      { target: `keys.test:${port}` },
    ]);
    app.clock.advance(MINUTE);
    expect(await signInErrors()).toEqual(['UNAUTHENTICATED']);
  });

  test('is unavailable behind a refusing proxy, which the log names', async () => {
    proxy.answer = 407;
    expect(await signInErrors()).toEqual(['ISSUER_UNAVAILABLE']);
    expect(app.logLines.join()).toContain('The proxy in HTTPS_PROXY wants valid credentials');
    expect(app.logLines.join()).not.toContain(PASSWORD);
  });
});

describe('alerts', () => {
  let receiver: Receiver;
  let port: number;
  beforeAll(async () => (port = await network.secure(() => receiver.port)));
  beforeEach(async () => {
    receiver = await Receiver.start();
    network.names.set('hooks.test', [[ALLOWED]]);
    network.dialled.length = 0;
  });
  afterEach(() => receiver.stop());

  async function deliver(variables = {}, url = `https://hooks.test:${port}/hook`) {
    await app.start({
      HTTPS_PROXY: proxyUrl,
      TENANTATLAS_ALERT_ALLOWED_HOSTS: `${ALLOWED},${ALLOWED_V6}`,
      ...variables,
    });
    const { id } = await TestWorkspace.create(app);
    const { alertDestination } = await app.owner.change(op.CreateAlertDestinationDocument, {
      input: { workspaceId: id, name: 'Slack', kind: 'SLACK', url },
    });
    await app.owner.change(op.TestAlertDestinationDocument, {
      input: { alertDestinationId: alertDestination!.id },
    });
    await app.settle();
    const { workspace } = await app.owner.run(op.AlertDeliveryListDocument, { id });
    const [{ status, reason }] = workspace!.alertDeliveries!.nodes;
    return reason?.internalCode ?? status;
  }

  test.each([
    [[NOT_ALLOWED, ALLOWED_V6, ALLOWED], ALLOWED],
    [[ALLOWED_V6], `[${ALLOWED_V6}]`],
  ])('of %j the proxy gets %s, though the name changes', async (first, expected) => {
    network.names.set('hooks.test', [first, ['127.0.0.1']]);
    expect(await deliver()).toBe('DELIVERED');
    const target = `${expected}:${port}`;
    expect(proxy.tunnels).toMatchObject([{ target, host: target }]);
    expect(receiver.requests).toMatchObject([{ headers: { host: `hooks.test:${port}` } }]);
    expect(receiver.requests[0].headers).not.toHaveProperty('proxy-authorization');
  });

  test.each([
    ['127.0.0.1', 'alert_address_refused'],
    [NOT_ALLOWED, 'alert_address_refused'],
    ['private.test', 'alert_address_refused'],
    ['unknown.test', 'alert_receiver_unreachable'],
  ])('%s is not left to the proxy', async (host, reason) => {
    network.names.set('private.test', [['127.0.0.1', NOT_ALLOWED]]);
    expect(await deliver({}, `https://${host}:${port}`)).toBe(reason);
    expect([proxy.tunnels, receiver.connections]).toEqual([[], 0]);
  });

  test('the certificate must be for the name', async () => {
    network.names.set('other.test', [[ALLOWED]]);
    expect(await deliver({}, `https://other.test:${port}`)).toBe('alert_receiver_unreachable');
    expect([proxy.targets, receiver.requests]).toEqual([[`${ALLOWED}:${port}`], []]);
  });

  test.each([
    ['HTTP_PROXY', 1],
    ['HTTPS_PROXY', 0],
  ])('plain http with %s takes %d tunnels', async (name, count) => {
    const url = `http://hooks.test:${receiver.port}`;
    expect(await deliver({ HTTPS_PROXY: '', [name]: proxyUrl }, url)).toBe('DELIVERED');
    expect(proxy.tunnels).toHaveLength(count);
  });

  test.each([
    [ALLOWED, { NO_PROXY: 'hooks.test' }],
    [ALLOWED, { NO_PROXY: '192.0.2.0/24' }],
    ['127.0.0.1', { TENANTATLAS_ALERT_ALLOWED_HOSTS: '127.0.0.1' }],
  ])('%s is reached directly with %j, and only as checked', async (address, variables) => {
    network.names.set('hooks.test', [[NOT_ALLOWED, address], [NOT_ALLOWED]]);
    expect(await deliver(variables)).toBe('DELIVERED');
    expect(proxy.tunnels).toEqual([]);
    expect(network.dialled).toContain(`${address}:${port}`);
  });

  test('a refusing proxy is the reason', async () => {
    proxy.answer = 407;
    expect(await deliver()).toBe('alert_proxy_failed');
    expect(receiver.connections).toBe(0);
    expect(app.logLines.join()).toContain('The proxy in HTTPS_PROXY wants valid credentials');
    expect(app.logLines.join()).not.toContain(PASSWORD);
  });
});

test.each([
  ['HTTPS_PROXY', `ftp://atlas:${PASSWORD}@127.0.0.1`],
  ['http_proxy', `http://atlas:${PASSWORD}@127.0.0.1:port`],
  ['https_proxy', `http://localhost:1#${PASSWORD}@127.0.0.1`],
])('a bad %s stops the start without showing its value', async (name, value) => {
  const { exitCode, stderr } = await cli.run(['migrate'], {
    TENANTATLAS_DATA_DIR: cli.folder(),
    [name]: value,
  });
  expect(exitCode).toBe(1);
  expect(stderr).toContain(`${name} must be an http or https URL`);
  expect(stderr).not.toContain(PASSWORD);
});
