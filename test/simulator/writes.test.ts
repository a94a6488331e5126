import { assignedTo, BUILT_IN_DEFINITIONS } from '../../src/simulator';
import { typed } from '../../src/simulator/protocol';
import { ACCESS, APPS, DEVICE, useRawGraph } from './raw-graph';

const newGraph = useRawGraph();
const TAGS = `${DEVICE}/roleScopeTags`;
const tag = { displayName: 'Asia' };

test('a repeated create makes a second object, and scope tags count up', async () => {
  const graph = newGraph();
  const replies = [await graph.send('POST', TAGS, tag), await graph.send('POST', TAGS, tag)];
  expect(replies.map(({ body }) => body.id)).toEqual(['2', '3']);
  await graph.send('DELETE', `${TAGS}/2`);
  expect((await graph.get(TAGS)).value.map(({ id }) => id)).toEqual(['0', '1', '3']);
  expect(graph.tenant.writes.map(({ method }) => method)).toEqual(['POST', 'POST', 'DELETE']);
});

test('assign replaces the set, and takes a group that does not exist', async () => {
  const graph = newGraph();
  const policy = `${DEVICE}/configurationPolicies/{Defender}`;
  await graph.send('POST', `${policy}/assign`, { assignments: [assignedTo('deleted')] });
  const { value } = await graph.get(`${policy}/assignments`);
  expect(value).toMatchObject([{ target: { groupId: 'deleted' } }]);
});

test('a placeholder is stored as if it were the value', async () => {
  const graph = newGraph();
  const { body } = await graph.send('POST', `${DEVICE}/deviceConfigurations`, {
    ...typed('windows10CustomConfiguration'),
    displayName: 'Careless',
    omaSettings: [{ ...typed('omaSettingString'), omaUri: './a', value: '****' }],
  });
  const stored = graph.tenant.objects('deviceConfigurations').get(body.id);
  expect(stored).toMatchObject({ omaSettings: [{ value: '****', isEncrypted: true }] });
});

test('definitions and roles are bound by link', async () => {
  const graph = newGraph();
  const { id, presentations } = BUILT_IN_DEFINITIONS.screenSaverTimeout;
  const link = `https://graph.microsoft.com/beta/${DEVICE}/groupPolicyDefinitions('${id}')`;
  const value = {
    ...typed('groupPolicyPresentationValueDecimal'),
    value: 60,
    'presentation@odata.bind': `${link}/presentations('${presentations[0]!.id}')`,
  };
  const profile = `${DEVICE}/groupPolicyConfigurations/{Asia}`;
  await graph.send('POST', `${DEVICE}/groupPolicyConfigurations`, tag);
  await graph.send('POST', `${profile}/updateDefinitionValues`, {
    added: [{ enabled: true, 'definition@odata.bind': link, presentationValues: [value] }],
  });
  const expand = '$expand=definition,presentationValues($expand=presentation)';
  expect((await graph.get(`${profile}/definitionValues?${expand}`)).value).toMatchObject([
    { definition: { id }, presentationValues: [{ value: 60, presentation: presentations[0] }] },
  ]);

  const role = `${DEVICE}/roleDefinitions('${graph.idOf('roleDefinitions', 'Read Only Operator')}')`;
  const bound = { ...tag, 'roleDefinition@odata.bind': `https://graph.microsoft.com/beta/${role}` };
  await graph.send('POST', `${DEVICE}/roleAssignments`, bound);
  expect((await graph.get(`${role}/roleAssignments`)).value).toMatchObject([tag]);
});

test('what a write leaves out is kept or lost as Graph has it', async () => {
  const graph = newGraph();
  const id = graph.idOf('conditionalAccessPolicies', 'Security keys outside the office');
  await graph.send('PATCH', `${ACCESS}/policies/${id}`, {
    conditions: { users: { includeUsers: ['None'], includeGroups: [] } },
  });
  expect(await graph.get(`${ACCESS}/policies/${id}`)).toMatchObject({
    conditions: { users: { includeGroups: [], excludeGroups: [expect.any(String)] } },
  });

  const catalog = `${DEVICE}/configurationPolicies/{Defender}`;
  await graph.send('PUT', catalog, { name: 'Defender', settings: [] });
  expect(await graph.get(catalog)).not.toHaveProperty('roleScopeTagIds');
  expect((await graph.get(`${catalog}/assignments`)).value).toHaveLength(2);

  const protection = `${APPS}/androidManagedAppProtections/{Android data protection}`;
  await graph.send('POST', `${protection}/targetApps`, { apps: [] });
  expect((await graph.get(protection)).appGroupType).toBe('selectedPublicApps');
});

test('reads lag a write by the set number of reads', async () => {
  const graph = newGraph();
  graph.tenant.readLag = 2;
  const { body } = await graph.send('POST', TAGS, tag);
  const read = async () => (await graph.send('GET', `${TAGS}/${body.id}`)).status;
  expect([await read(), await read(), await read()]).toEqual([404, 404, 200]);
});

test.each([
  [{ status: 504 }, 2],
  [{ status: 504, applied: true }, 3],
  [{ wire: 'reset' }, 2],
  [{ wire: 'reset', applied: true }, 3],
] as const)('a create that fails with %j leaves %i tags', async (fault, count) => {
  const graph = newGraph();
  graph.tenant.faults.add({ match: /roleScopeTags/, ...fault });
  const reply = await graph.send('POST', TAGS, tag).catch(() => undefined);
  expect(reply?.status).toBe('status' in fault ? fault.status : undefined);
  expect(graph.tenant.objects('roleScopeTags').size).toBe(count);
});

test('Multi Admin Approval holds a write until it is approved', async () => {
  const graph = newGraph();
  graph.tenant.approvals.required = true;
  const create = (headers = {}) => graph.send('POST', TAGS, tag, headers);
  expect((await create()).body.error?.message).toContain('x-msft-approval-justification');
  const asked = await create({ 'x-msft-approval-justification': 'UmVzdG9yZQ==' });
  const code = { 'x-msft-approval-code': asked.headers.get('x-msft-approval-code') };
  expect((await create(code)).status).toBe(412);
  graph.tenant.approvals.approveAll();
  expect((await create(code)).status).toBe(201);
});

test('the write limit leaves reads alone', async () => {
  const graph = newGraph();
  graph.tenant.writeLimit = 1;
  const statuses = [
    (await graph.send('POST', TAGS, tag)).status,
    (await graph.send('POST', TAGS, tag)).status,
    (await graph.send('GET', TAGS)).status,
  ];
  expect(statuses).toEqual([201, 429, 200]);
});
