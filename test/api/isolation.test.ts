// Walks the schema, so a new type or mutation is covered without a change here. It needs only that
// the demo makes one record of each Node type, and that id inputs are named after their type.
import { getNamedType, getNullableType, isEnumType, isInputObjectType, isListType } from 'graphql';
import { isNonNullType, type GraphQLInputType, type GraphQLInterfaceType } from 'graphql';
import { fromGlobalId, toGlobalId } from '../../src/platform/ids';
import { nodeKinds } from '../../src/server/modules';
import { buildApiSchema } from '../../src/server/schema/subgraph';
import * as op from '../generated/operations';
import { useApp } from '../support/app';
import type { ApiClient } from '../support/client';
import { dumpRows } from '../support/database';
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

beforeAll(async () => {
  const { workspaceId } = await app.playDemo();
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
  const workspace = new TestWorkspace(app, workspaceId);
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
