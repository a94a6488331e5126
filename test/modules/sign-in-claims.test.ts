import type { JWTPayload } from 'jose';
import { whyNotAdmitted } from '../../src/modules/access/sso/assess-claims';
import { readSettings } from '../../src/platform/settings';

const ENTRA = 'https://login.microsoftonline.com/directory/v2.0';
const OTHER = 'https://issuer.example';

const settingsWith = (variables: Record<string, string>) =>
  readSettings({
    TENANTATLAS_OIDC_ISSUERS: `${ENTRA},${OTHER}`,
    TENANTATLAS_OIDC_AUDIENCES: 'api',
    ...variables,
  }).api.oidc!;
const scopes = (value: string) => ({ TENANTATLAS_OIDC_SCOPES: value });
const roles = { TENANTATLAS_OIDC_APP_ROLES: 'Daemon' };

test.each<[string, JWTPayload, Record<string, string>, string | null]>([
  [ENTRA, { scp: 'any' }, {}, null],
  [ENTRA, {}, {}, 'ID token'],
  [ENTRA, { scp: ' ' }, {}, 'ID token'],
  ['https://sts.windows.net/directory/', {}, {}, 'ID token'],
  ['https://login.microsoftonline.us/directory/v2.0', {}, {}, 'ID token'],
  ['https://directory.ciamlogin.com/directory/v2.0', {}, {}, 'ID token'],
  [ENTRA, { oid: 'object', roles: ['Daemon'] }, roles, 'ID token'],
  [ENTRA, { oid: 'subject', roles: ['Daemon'] }, {}, 'app-only'],
  [ENTRA, { idtyp: 'app', scp: 'any' }, {}, 'app-only'],
  [ENTRA, { oid: 'subject', roles: ['Other'] }, roles, 'app-only'],
  [ENTRA, { oid: 'subject', roles: ['Daemon'] }, { ...roles, ...scopes('use') }, null],
  [ENTRA, { scp: 'read use' }, scopes('admin, use'), null],
  [ENTRA, { scp: 'user', roles: ['Daemon'] }, { ...roles, ...scopes('use') }, 'no scope'],
  [ENTRA, { scp: 'read' }, scopes(`${ENTRA} use`), 'no scope'],
  [OTHER, {}, {}, null],
  [OTHER, { ver: 1, tid: 'own', oid: 'subject' }, {}, null],
  [OTHER, {}, { ...roles, ...scopes(`${ENTRA} use`) }, null],
  [OTHER, { scope: 'openid use' }, scopes('use'), null],
  [OTHER, { scp: ['use'] }, scopes('use'), null],
  [OTHER, { scp: 7, scope: { use: true } }, scopes('use'), 'no scope'],
])('%s with %j under %j is refused as: %s', (issuer, claims, variables, reason) => {
  expect(whyNotAdmitted(issuer, { sub: 'subject', ...claims }, settingsWith(variables))).toEqual(
    reason && expect.stringContaining(reason),
  );
});

test.each(['a,,b', 'read write', 'a b c', 'https://unknown.example use'])(
  'the scopes "%s" are refused by name',
  (value) => {
    expect(() => settingsWith(scopes(value))).toThrow(/^TENANTATLAS_OIDC_SCOPES must/);
  },
);
