import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { exportJWK, generateKeyPair, SignJWT, UnsecuredJWT, type JWTPayload } from 'jose';
import { MINUTE } from '../../src/platform/clock';
import * as op from '../generated/operations';
import { TestApp } from '../support/app';
import { TestWorkspace } from '../support/workspace';

const app = new TestApp();
const AUDIENCE = 'api://tenantatlas';
const ENTRA = { tid: '01234567-89ab-cdef-0123-456789abcdef', ver: '2.0', oid: 'object-1' };
let origin: string;
let published: object[] = [];
let keyFetches = 0;
let key: Awaited<ReturnType<typeof newKey>>;

const issuerServer = createServer((request, response) => {
  const [, name, rest] = request.url!.split('/');
  if (name === 'down') return void response.writeHead(503).end();
  if (rest === 'keys') keyFetches++;
  const issuer = `${origin}/${name}`;
  response.end(
    JSON.stringify(rest === 'keys' ? { keys: published } : { issuer, jwks_uri: `${issuer}/keys` }),
  );
});

async function newKey(kid: string) {
  const { publicKey, privateKey } = await generateKeyPair('RS256');
  return { kid, privateKey, jwk: { ...(await exportJWK(publicKey)), kid } };
}

function claimsWith(overrides: JWTPayload) {
  const exp = app.clock.now().getTime() / 1000 + 3600;
  return {
    iss: `${origin}/first`,
    aud: AUDIENCE,
    sub: 'subject-1',
    name: 'Desk',
    exp,
    ...overrides,
  };
}

async function signedIn(overrides: JWTPayload = {}, { kid, privateKey } = key) {
  const jwt = new SignJWT(claimsWith(overrides)).setProtectedHeader({ alg: 'RS256', kid });
  return app.as(await jwt.sign(privateKey));
}

const viewerOf = async (claims?: JWTPayload) =>
  (await (await signedIn(claims)).run(op.ViewerDocument)).viewer;

beforeAll(async () => {
  await once(issuerServer.listen(0, '127.0.0.1'), 'listening');
  origin = `http://127.0.0.1:${(issuerServer.address() as AddressInfo).port}`;
  key = await newKey('one');
  published = [key.jwk];
  await app.start({
    TENANTATLAS_OIDC_ISSUERS: `${origin}/first, ${origin}/second, ${origin}/down, ${origin}/scoped`,
    TENANTATLAS_OIDC_AUDIENCES: AUDIENCE,
    TENANTATLAS_OIDC_SCOPES: `${origin}/scoped access_as_user`,
  });
});
afterAll(async () => {
  await app.stop();
  issuerServer.close().closeAllConnections();
});

test('a user is the issuer plus the subject, never the e-mail address', async () => {
  const email = 'desk@provider.example';
  const [first, again] = await Promise.all([
    viewerOf({ email }),
    viewerOf({ email: 'new@provider.example' }),
  ]);
  expect(again.id).toBe(first.id);
  expect((await viewerOf({ email, sub: 'subject-2' })).id).not.toBe(first.id);
  expect((await viewerOf({ email, iss: `${origin}/second` })).id).not.toBe(first.id);
});

test('a new user has no workspace until they redeem an invitation', async () => {
  const input = {
    workspaceId: (await TestWorkspace.create(app)).id,
    name: 'Desk',
    role: 'READER' as const,
  };
  const { code } = await app.owner.change(op.CreateInvitationDocument, { input });
  const claims = { sub: 'invited' };
  expect(await viewerOf(claims)).toMatchObject({
    displayName: 'Desk',
    workspaces: { totalCount: 0 },
  });
  await (await signedIn(claims)).change(op.AcceptInvitationDocument, { code: code! });
  expect((await viewerOf(claims)).workspaces.nodes).toMatchObject([{ viewerRole: 'READER' }]);
});

test.each([
  ['for another audience', () => signedIn({ aud: 'api://other' })],
  ['that has expired', () => signedIn({ exp: 1 })],
  ['that never expires', () => signedIn({ exp: undefined })],
  ['without a subject', () => signedIn({ sub: undefined })],
  ['from an issuer that is not configured', () => signedIn({ iss: `${origin}/third` })],
  ['signed with another key', async () => signedIn({}, await newKey('one'))],
  ["that is Entra's ID token", () => signedIn({ ...ENTRA, roles: ['Admin'] })],
  ["that is Entra's for an app", () => signedIn({ ...ENTRA, sub: ENTRA.oid, roles: ['Admin'] })],
  ["without its issuer's scope", () => signedIn({ iss: `${origin}/scoped`, scp: 'other' })],
  ['that is not signed', async () => app.as(new UnsecuredJWT(claimsWith({})).encode())],
])('a token %s is unauthenticated', async (_what, arrive) => {
  expect(await (await arrive()).errorCodes(op.ViewerDocument)).toEqual(['UNAUTHENTICATED']);
});

test("Entra's token for a person signs in with the scope that is asked for", async () => {
  const claims = { ...ENTRA, iss: `${origin}/scoped`, scp: 'access_as_user' };
  expect((await viewerOf(claims)).displayName).toBe('Desk');
});

test('a rotated key is picked up, but unknown keys cannot make the server hammer the issuer', async () => {
  const [next, stray] = [await newKey('two'), await newKey('stray')];
  await viewerOf();
  published = [next.jwk];
  app.clock.advance(MINUTE);
  const before = keyFetches;

  expect(await (await signedIn({}, next)).errorCodes(op.ViewerDocument)).toEqual([]);
  for (const retired of [key, stray]) {
    expect(await (await signedIn({}, retired)).errorCodes(op.ViewerDocument)).toEqual([
      'UNAUTHENTICATED',
    ]);
  }
  expect(keyFetches - before).toBe(1);
  key = next;
});

test('an issuer that is down is not reported as a bad token', async () => {
  const client = await signedIn({ iss: `${origin}/down` });
  expect(await client.errorCodes(op.ViewerDocument)).toEqual(['ISSUER_UNAVAILABLE']);
});
