import { COLLECTION_KEYS, stockUnreadableSecrets } from '../../src/simulator';
import { COLLECTIONS } from '../../src/simulator/collections';
import { ACCESS, APPS, DEVICE, useRawGraph } from './raw-graph';

const newGraph = useRawGraph();

test('every collection is stocked and listed', async () => {
  const graph = newGraph();
  const filled = [];
  for (const { key, path } of COLLECTIONS) {
    if ((await graph.get(path)).value.length > 0) filled.push(key);
  }
  expect(filled).toEqual(COLLECTION_KEYS);
});

test.each([
  [`${DEVICE}/deviceManagementScripts`, 'scriptContent', null],
  [`${DEVICE}/deviceHealthScripts`, 'remediationScriptContent', null],
  [`${DEVICE}/roleAssignments`, 'members', []],
  [`${APPS}/mobileApps`, 'roleScopeTagIds', []],
])('the list of %s leaves %s blank', async (path, property, blank) => {
  const graph = newGraph();
  const listed = (await graph.get(path)).value[0]!;
  expect(listed[property]).toEqual(blank);
  expect((await graph.get(`${path}/${String(listed.id)}`))[property]).not.toHaveLength(0);
});

test('nested parts come only when they are asked for', async () => {
  const graph = newGraph();
  const reusable = `${DEVICE}/reusablePolicySettings/{Office addresses}`;
  expect(await graph.get(reusable)).not.toHaveProperty('settingInstance');
  expect(await graph.get(`${reusable}?$select=settingInstance`)).toHaveProperty('settingInstance');

  const values = `${DEVICE}/groupPolicyConfigurations/{Lock screen}/definitionValues`;
  const timeout = (await graph.get(`${values}?$expand=definition`)).value[1]!;
  expect(timeout).toHaveProperty('definition.displayName', 'Screen saver timeout');
  expect(timeout).not.toHaveProperty('presentationValues');
  const below = `${values}/${String(timeout.id)}/presentationValues?$expand=presentation`;
  expect((await graph.get(below)).value).toMatchObject([
    { value: 600, presentation: { label: 'Seconds:' } },
  ]);
});

test('secrets are never sent', async () => {
  const graph = newGraph();
  stockUnreadableSecrets(graph.tenant);
  const wifi = await graph.get(`${DEVICE}/deviceConfigurations/{Guest Wi-Fi}`);
  expect(wifi.preSharedKey).toBe('****');
  const settings = await graph.get(`${DEVICE}/configurationPolicies/{Web proxy}/settings`);
  expect(JSON.stringify(settings)).toContain('encryptedValueToken');
  expect(JSON.stringify(settings)).not.toContain('proxy-pw');
});

test('Conditional Access is cut by $top, limited without Retry-After, and licensed apart', async () => {
  const graph = newGraph();
  graph.tenant.put('conditionalAccessPolicies', { displayName: 'Second' });
  Object.assign(graph.tenant, { licensed: false, limitsConditionalAccess: true });
  const cut = await graph.get(`${ACCESS}/policies?$top=1`);
  expect([cut.value.length, cut['@odata.nextLink']]).toEqual([1, undefined]);
  const limited = await graph.send('GET', `${ACCESS}/policies`);
  expect([limited.status, limited.headers.get('retry-after')]).toEqual([429, null]);
});

test('groups are found by a name with a quote in it, and audit events by time', async () => {
  const graph = newGraph();
  const id = graph.tenant.addGroup("Sales and 'friends'");
  const groups = await graph.get("groups?$filter=displayName eq 'Sales and ''friends'''");
  expect(groups.value).toMatchObject([{ id }]);
  expect((await graph.send('GET', "groups?$filter=displayName eq 'it's'")).status).toBe(400);

  graph.tenant.recordAudit({ resourceId: 'old', actor: 'Pipeline', at: '2026-01-01' });
  graph.tenant.recordAudit({ resourceId: 'new', actor: 'admin@example.com', at: '2026-03-01' });
  const since = `${DEVICE}/auditEvents?$filter=activityDateTime ge 2026-02-01T00:00:00Z`;
  expect((await graph.get(since)).value).toMatchObject([
    { actor: { userPrincipalName: 'admin@example.com' }, resources: [{ resourceId: 'new' }] },
  ]);
});
