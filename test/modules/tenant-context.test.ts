import { fitFilter, resolveTenantContext } from '../../src/modules/tenant-context/resolve-context';
import type { Tenant } from '../../src/modules/tenants';

const own = { workspaceId: 'here', archivedAt: null } as Tenant;
const foreign = { ...own, workspaceId: 'elsewhere' };
const archived = { ...own, archivedAt: new Date(0) };

test.each([
  ['a route to another workspace', { route: foreign }, undefined],
  ['a route to an archived tenant', { route: archived }, 'ROUTE'],
  ['a selection in another workspace', { selected: foreign }, 'REMEMBERED'],
  ['an archived selection', { selected: archived }, 'REMEMBERED'],
  ['a memory of another workspace', { selected: null, remembered: foreign }, 'NONE'],
])('the source of the current tenant with %s', (_what, changes, source) => {
  const candidates = { route: undefined, selected: own, remembered: own, ...changes };
  expect(resolveTenantContext('here', candidates)?.source).toBe(source);
});

test.each([
  [null, null, { tab: 'ALL' }, 'APPLY'],
  [null, null, { tab: 'ALL', search: 'Lock' }, 'CLEAR'],
  ['a', null, { tab: 'ALL' }, 'CLEAR'],
  [null, 'a', { tab: 'ALL', search: 'Lock' }, 'RESEED'],
])('saved in %s and read in %s, %j is %s', (tenantId, current, filter, resolutionAction) => {
  const saved = { filter: filter as Record<string, string>, tenantId };
  expect(fitFilter(saved, current, { tenantSensitive: ['search'] })).toEqual({
    filter: { tab: 'ALL' },
    resolutionAction,
    hasInvalidValues: 'search' in filter,
  });
});
