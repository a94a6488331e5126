// Walks the schema, so a new type or mutation is covered without a change here. It needs only that
// the demo makes one record of each Node type, and that id inputs are named after their type.
import { getNamedType, getNullableType, isEnumType, isInputObjectType, isListType } from 'graphql';
import { isNonNullType } from 'graphql';
import type { GraphQLInputType, GraphQLInterfaceType, GraphQLObjectType } from 'graphql';
import { holds, Role, type Capability } from '../../src/modules/core/capability';
import { fromGlobalId, toGlobalId } from '../../src/platform/ids';
import { nodeKinds } from '../../src/server/modules';
import { buildApiSchema } from '../../src/server/schema/subgraph';
import * as op from '../generated/operations';
import { useApp } from '../support/app';
import type { ApiClient } from '../support/client';
import { dumpRows } from '../support/database';
import { Walk } from '../support/walk';
import { TestWorkspace } from '../support/workspace';

const app = useApp();
const schema = buildApiSchema();
const nodeTypes = schema
  .getPossibleTypes(schema.getType('Node') as GraphQLInterfaceType)
  .map((type) => type.name);
const entityTypes = nodeTypes.filter((typeName) =>
  schema.getType(typeName)!.astNode?.directives?.some(({ name }) => name.value === 'key'),
);
const mutations = Object.values(schema.getMutationType()!.getFields());
const lookups = Object.values(schema.getQueryType()!.getFields()).filter(
  (field) => field.args.length === 1 && field.args[0].name === 'id',
);

/** One of the demo's records for each type, and whether it belongs to a tenant. */
const victims = new Map<string, { id: string; ofTenant: boolean }>();
const intruders: Record<
  string,
  { arrive(): Promise<ApiClient>; isMember: boolean; guarded: string }
> = {};
const INTRUDERS = ['an owner of another workspace', 'an owner limited to another tenant'];
let stage: Awaited<ReturnType<typeof app.playDemo>>;
let workspace: TestWorkspace;

beforeAll(async () => {
  stage = await app.playDemo();
  const { workspaceId } = stage;
  const { db } = app.services;
  for (const [typeName, { entity }] of nodeKinds) {
    const hasTenant = db.getMetadata(entity).findColumnWithPropertyName('tenantId');
    const order = hasTenant ? { tenantId: 'ASC', id: 'ASC' } : { id: 'ASC' };
    const [row] = await db.manager.find(entity, { order, take: 1 } as object);
    const ofTenant = typeName === 'Tenant' || Boolean(row?.['tenantId']);
    if (row) victims.set(typeName, { id: toGlobalId(typeName, row.id), ofTenant });
  }

  const outsider = await app.newPerson();
  await outsider.change(op.CreateWorkspaceDocument, { name: 'Elsewhere' });
  workspace = new TestWorkspace(app, workspaceId);
  const own = await workspace.addTenant('Their own');

  intruders[INTRUDERS[0]] = {
    arrive: async () => outsider,
    isMember: false,
    guarded: `workspace_id = '${fromGlobalId(workspaceId)!.id}'`,
  };
  intruders[INTRUDERS[1]] = {
    // Afresh each time, because one of the mutations is leaving the workspace.
    arrive: () => workspace.member('OWNER', [own.id]),
    isMember: true,
    guarded: `tenant_id <> '${fromGlobalId(own.id)!.id}'`,
  };
});

test.each(nodeTypes)('the demo has a %s, and its owner can fetch it', async (typeName) => {
  const id = victims.get(typeName)?.id ?? `the demo must create a ${typeName}`;
  expect(await app.owner.run(op.AnyNodeDocument, { id })).toEqual({
    node: { __typename: typeName, id },
  });
});

test.each(entityTypes)('its owner can fetch a %s as a federated entity', async (__typename) => {
  const entity = { __typename, id: victims.get(__typename)!.id };
  const query = `query ($keys: [_Any!]!) { _entities(representations: $keys) { __typename ... on Node { id } } }`;
  expect(await app.owner.send(query, { keys: [entity] })).toEqual({
    data: { _entities: [entity] },
  });
});

describe.each(INTRUDERS)('%s', (who) => {
  test('gets no record by any way in', async () => {
    const { arrive, isMember } = intruders[who];
    const client = await arrive();
    const hidden = [...victims].filter(([, { ofTenant }]) => ofTenant || !isMember);
    expect(hidden.length).toBeGreaterThan(5);

    for (const [typeName, { id }] of hidden) {
      const fields = [`nodes(ids: ["${id}"]) { id }`];
      const expected: Record<string, unknown> = { nodes: [null] };
      for (const { name } of lookups) {
        fields.push(`${name}(id: "${id}") { __typename }`);
        expected[name] = null;
      }
      if (entityTypes.includes(typeName)) {
        fields.push(
          `_entities(representations: [{ __typename: "${typeName}", id: "${id}" }]) { __typename }`,
        );
        expected._entities = [null];
      }
      const response = await client.send(`{ ${fields.join(' ')} }`);
      expect({ typeName, response }).toEqual({ typeName, response: { data: expected } });
    }
  });

  test.each(mutations.map((field) => [field.name, field] as const))(
    'changes nothing with %s',
    async (name, { args: [argument] }) => {
      const { arrive, isMember, guarded } = intruders[who];
      const client = await arrive();
      const named: string[] = [];
      const input = sampleOf(argument.type, argument.name, named);
      const snapshot = () =>
        dumpRows(app.services.db, (columns) =>
          columns.includes(guarded.split(' ')[0]) ? guarded : 'false',
        );

      const before = await snapshot();
      const codes = await client.errorCodes(
        `mutation ($input: ${argument.type}) { ${name}(input: $input) { userErrors { code } } }`,
        { input },
      );
      expect(await snapshot()).toEqual(before);

      const hidden = named.filter((type) => !isMember || victims.get(type)!.ofTenant);
      if (hidden.length === 0) return;
      // A member may be refused for the workspace's record before the tenant's is looked at.
      const refusals = hidden.length === named.length ? ['NOT_FOUND'] : ['NOT_FOUND', 'FORBIDDEN'];
      expect(refusals).toContain(codes[0]);
    },
  );
});

test('a mutation is refused to the role below the one that its description asks for', async () => {
  const roles = Object.values(Role);
  const members = await Promise.all(roles.map((role) => workspace.member(role)));
  const answers: Record<string, unknown> = {};
  for (const { name, description, args } of mutations) {
    const capability = /Needs `(\w+)`/.exec(description!)?.[1] as Capability | undefined;
    if (!capability) continue;
    const below = roles.findLastIndex(
      (role) => !holds({ role, coversAllTenants: true, workspaceArchived: false }, capability),
    );
    [answers[name]] = await members[below].errorCodes(
      `mutation ($input: ${args[0].type}) { ${name}(input: $input) { userErrors { code } } }`,
      { input: sampleOf(args[0].type, args[0].name, []) },
    );
  }
  expect(Object.keys(answers).length).toBeGreaterThan(mutations.length * 0.75);
  expect(Object.entries(answers).filter(([, code]) => code !== 'FORBIDDEN')).toEqual([]);
});

test('a download link stops working when its user no longer covers the tenant', async () => {
  const input = { workspaceId: workspace.id, name: 'Robot', role: 'READER' as const };
  const { token, membership } = await app.owner.change(op.CreateServiceAccountDocument, { input });
  const urls: string[] = [];
  for (const { name, type, args } of mutations) {
    if (!('download' in (getNamedType(type) as GraphQLObjectType).getFields())) continue;
    const { data } = await app
      .as(token)
      .send<Record<string, { download: { url: string } }>, object>(
        `mutation ($input: ${args[0].type}) { ${name}(input: $input) { download { url } } }`,
        { input: sampleOf(args[0].type, args[0].name, []) },
      );
    urls.push(data![name].download.url);
  }
  const statuses = () =>
    Promise.all(urls.map(async (url) => (await app.as(null).fetch(url)).status));
  expect(await statuses()).toEqual([200, 200]);

  const tenantIds = [(await workspace.addTenant('Another')).id];
  await app.owner.change(op.UpdateMembershipDocument, {
    input: { membershipId: membership!.id, tenantIds },
  });
  expect(await statuses()).toEqual([404, 404]);
});

describe('following every field', () => {
  const idsOf = (...names: string[]) => names.map((name) => stage.tenant(name).tenantId);

  async function walkAs(client: ApiClient) {
    const walk = await Walk.of(schema, client);
    const errors = walk.answers.flatMap((answer) => answer.errors ?? []);
    expect(errors.filter(({ extensions }) => extensions.code !== 'FORBIDDEN')).toEqual([]);
    return walk;
  }

  test('a guest reaches no record that needs a capability', async () => {
    // A walk opens three records of a type, and between them these have every kind of data.
    const guest = await workspace.member('GUEST', idsOf('Contoso', 'Fabrikam', 'Northwind'));
    const { reached } = await walkAs(guest);
    expect([...reached.keys()]).toEqual(expect.arrayContaining(['Tenant', 'OperationRun']));
    expect([...reached.keys()].filter((type) => nodeKinds.get(type)!.capability)).toEqual([]);
  });

  // It deletes most of the demo, so it comes last.
  test('a member of two tenants gets the same answers once the others are gone', async () => {
    const tenantIds = idsOf('Fabrikam', 'Northwind');
    const member = await workspace.member('OWNER', tenantIds);
    const { reached, queries, answers } = await walkAs(member);
    expect(reached.size).toBeGreaterThan(nodeTypes.length / 2);

    await app.services.db.transaction(async (manager) => {
      await manager.query('SET LOCAL session_replication_role = replica');
      for (const { tableName, columns } of app.services.db.entityMetadatas) {
        const column = tableName === 'tenants' ? 'id' : 'tenant_id';
        if (!columns.some(({ databaseName }) => databaseName === column)) continue;
        await manager.query(`DELETE FROM ${tableName} WHERE ${column} <> ALL($1)`, [
          tenantIds.map((id) => fromGlobalId(id)!.id),
        ]);
      }
    });
    expect(await Promise.all(queries.map((query) => member.send(query)))).toEqual(answers);
  });
});

/** Required fields only. An id is a victim's: `backupSetId` and `sourceBackupSetIds` name sets. */
function sampleOf(type: GraphQLInputType, fieldName: string, named: string[]): unknown {
  const bare = getNullableType(type);
  if (isListType(bare)) return [sampleOf(bare.ofType, fieldName, named)];
  if (isEnumType(bare)) return bare.getValues()[0].name;
  if (isInputObjectType(bare)) {
    const required = Object.values(bare.getFields()).filter((field) => isNonNullType(field.type));
    return Object.fromEntries(
      required.map((field) => [field.name, sampleOf(field.type, field.name, named)]),
    );
  }
  const { name } = getNamedType(type);
  if (name !== 'ID') {
    return { Int: 1, Float: 1, Boolean: true, DateTime: '2026-07-01T00:00:00Z' }[name] ?? 'text';
  }
  const noun = fieldName.replace(/Ids?$/, '').toLowerCase();
  const typeName = nodeTypes
    .filter((candidate) => noun.endsWith(candidate.toLowerCase()))
    .sort((a, b) => b.length - a.length)[0];
  if (!typeName) return 'not-a-node';
  named.push(typeName);
  return victims.get(typeName)!.id;
}
