import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Role, Scope } from '../../src/modules/core';
import { urlOf, type Viewpoint } from '../../src/modules/navigation';
import { resolveReason } from '../../src/modules/reasons';
import { REGISTERED_REASONS } from '../../src/modules/reasons/registry';
import { newId, toGlobalId } from '../../src/platform/ids';

const [workspaceId, tenantId, otherTenantId] = [newId(), newId(), newId()];
const codes = REGISTERED_REASONS.map(({ code }) => code);
const UNKNOWN = ['provider_from_the_future', 'restore_from_the_future', 'constructor', '<b>', ''];

function member(role: Role, tenantIds: string[] = [], inWorkspace = workspaceId) {
  const coversAllTenants = tenantIds.length === 0;
  const grant = { workspaceId: inWorkspace, role, tenantIds, coversAllTenants };
  const scope = new Scope([{ ...grant, workspaceArchived: false }]);
  return { scope, settings: { appUrl: 'https://atlas.example' } } as Viewpoint;
}

const resolveAll = (viewer: Viewpoint, place: { tenantId?: string } = { tenantId }) =>
  [...codes, ...UNKNOWN].map((code) => resolveReason(viewer, code, { workspaceId, ...place }));
const linksFor = (...view: Parameters<typeof resolveAll>) =>
  resolveAll(...view).flatMap(({ nextSteps }) =>
    nextSteps.flatMap(({ destination: to }) => (to ? { ...to, url: urlOf(view[0], to) } : [])),
  );

test('each code of each family file is registered exactly once', () => {
  const folder = join(__dirname, '../../src/modules/reasons/families');
  const declared = readdirSync(folder)
    .flatMap((file) => Object.values<object>(jest.requireActual(join(folder, file))))
    .flatMap((family) => Object.keys(family));
  expect([...new Set(codes)].sort()).toEqual(declared.sort());
  expect(codes.filter((code) => !/^[a-z]+(_[a-z]+)*$/.test(code))).toEqual([]);
});

test('no raw code is shown as a label, an explanation or a step', () => {
  const reasons = resolveAll(member(Role.OWNER));
  const texts = reasons.flatMap(({ operatorLabel, shortExplanation, nextSteps }) => [
    operatorLabel,
    shortExplanation,
    ...nextSteps.map(({ label }) => label),
  ]);
  expect(texts.filter((text) => /[a-z]_[a-z]|</.test(text) || !/^[A-Z]/.test(text))).toEqual([]);
});

test.each(Object.values(Role))('every actionable reason gives a %s a step to take', (role) => {
  const reasons = [...resolveAll(member(role)), ...resolveAll(member(role), {})];
  const unguided = reasons.filter(({ actionability, nextSteps: [first], shortExplanation }) =>
    actionability === 'NON_ACTIONABLE'
      ? first || !shortExplanation.endsWith('No action is needed.')
      : !first || first.kind === 'DIAGNOSTIC_ONLY',
  );
  expect(unguided).toEqual([]);
  const steps = reasons.flatMap(({ nextSteps }) => nextSteps);
  expect(
    steps.filter((step) => (step.kind === 'LINK') !== (step.destination?.disabled === false)),
  ).toEqual([]);
});

test('no next step links beyond the scope or the rights of its viewer', () => {
  const ofTenant = ({ url }: { url: string | null }) => url!.includes('/tenants/');
  const own = linksFor(member(Role.OWNER, [tenantId])).filter(ofTenant);
  expect(new Set(own.map(({ url }) => url!.split('/')[4]))).toEqual(
    new Set([toGlobalId('Tenant', tenantId)]),
  );
  expect(linksFor(member(Role.OWNER), {}).filter(ofTenant)).toEqual([]);
  expect(linksFor(member(Role.OWNER, [otherTenantId]))).toEqual([]);
  expect(linksFor(member(Role.OWNER, [], newId()))).toEqual([]);

  const kindsFor = (role: Role) => linksFor(member(role)).map(({ kind }) => kind);
  expect(kindsFor(Role.MANAGER)).toContain('TENANT_CONNECTION');
  expect(kindsFor(Role.OPERATOR)).not.toContain('TENANT_CONNECTION');
  expect(kindsFor(Role.GUEST).filter((kind) => !/^(OPERATION|TENANT_DASH)/.test(kind))).toEqual([]);
});

test.each([
  ['provider_secret_expired', 'VERIFICATION'],
  ['provider_permission_missing', 'VERIFICATION'],
  ['provider_throttled', 'PROVIDER'],
  ['provider_connection_missing', 'TENANT_OPERABILITY'],
])('%s is filed under %s', (code, domain) => {
  expect(resolveReason(member(Role.OWNER), code, { workspaceId }).domain).toBe(domain);
});

test('only an unknown code falls back, unchanged and never to a calm reading', () => {
  const fallen = resolveAll(member(Role.OWNER)).filter(({ isFallback }) => isFallback);
  expect(fallen.map(({ internalCode }) => internalCode)).toEqual(UNKNOWN);
  expect(fallen.map(({ domain, showNoActionNeeded }) => [domain, showNoActionNeeded])).toEqual(
    ['PROVIDER', 'RESTORE', 'UNKNOWN', 'UNKNOWN', 'UNKNOWN'].map((domain) => [domain, false]),
  );
});
