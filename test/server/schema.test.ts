import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { getNamedType, getNullableType, graphql, isEnumType, isInputObjectType } from 'graphql';
import {
  isListType,
  isNonNullType,
  isObjectType,
  isSpecifiedScalarType,
  isAbstractType,
} from 'graphql';
import type { GraphQLInputObjectType, GraphQLObjectType } from 'graphql';
import { open } from '../../src/modules/core';
import { buildExecutableSchema, permissions } from '../../src/server/schema/executable-schema';
import { schemaFiles } from '../../src/server/schema/schema-files';
import { rulesByField } from '../../src/server/schema/shield';
import { buildApiSchema, buildSubgraph } from '../../src/server/schema/subgraph';

const api = buildApiSchema();
const subgraph = buildSubgraph(api);

function fieldsWithoutRule(declared: typeof permissions) {
  const rules = rulesByField(subgraph, declared);
  return Object.values(subgraph.getTypeMap())
    .filter(isObjectType)
    .filter((type) => !type.name.startsWith('__'))
    .flatMap((type) =>
      Object.keys(type.getFields())
        .filter((field) => !rules[type.name]?.[field])
        .map((field) => `${type.name}.${field}`),
    );
}

function without(typeName: string, field: string) {
  return permissions.map((declared) => {
    const { [field]: dropped, ...rest } = declared[typeName] ?? {};
    return dropped ? { ...declared, [typeName]: rest } : declared;
  });
}

test.each(Object.entries(schemaFiles()))('schema/%s is the snapshot of the code', (name, text) => {
  // If the change is intended: npm run schema
  expect(text).toBe(readFileSync(join(__dirname, '../../schema', name), 'utf8'));
});

test('every field has a shield rule', () => {
  expect(fieldsWithoutRule(permissions)).toEqual([]);
});

test("a type's wildcard does not open a field that a resolver adds", () => {
  expect(fieldsWithoutRule(without('Tenant', 'backupSets'))).toEqual(['Tenant.backupSets']);
});

test('a field without a rule is denied', async () => {
  const schema = buildExecutableSchema(without('Query', '_service'));
  const { errors } = await graphql({ schema, source: '{ _service { sdl } }', contextValue: {} });
  expect(errors?.map((error) => error.extensions.code)).toEqual(['FORBIDDEN']);
});

test('every type, field, argument and enum value is described', () => {
  const undescribed = Object.values(api.getTypeMap())
    .filter(
      (type) =>
        !/^(__|Query$|Mutation$|Subscription$)/.test(type.name) && !isSpecifiedScalarType(type),
    )
    .filter((type) => !type.description)
    .map((type) => type.name);
  for (const type of Object.values(api.getTypeMap())) {
    if (type.name.startsWith('__')) continue;
    const fields = 'getFields' in type ? Object.values(type.getFields()) : [];
    const members = [...fields, ...fields.flatMap((field) => field.args ?? [])];
    for (const member of isEnumType(type) ? type.getValues() : members) {
      if (!member.description) undescribed.push(`${type.name}.${member.name}`);
    }
  }
  expect(undescribed).toEqual([]);
});

describe('the conventions of docs/api.md', () => {
  const types = Object.values(api.getTypeMap()).filter(({ name }) => !name.startsWith('__'));
  const rules = rulesByField(subgraph, permissions);

  const fieldsOf = (owner: GraphQLObjectType | GraphQLInputObjectType) =>
    Object.values(owner.getFields()).map((field) => ({
      path: `${owner.name}.${field.name}`,
      owner: owner.name,
      name: field.name as string,
      description: field.description as string,
      type: String(field.type),
      named: getNamedType(field.type)!.name,
      isList: isListType(getNullableType(field.type)),
      isRequired: isNonNullType(field.type),
      args: ((field.args ?? []) as { name: string; type: unknown }[]).map(
        ({ name, type }) => `${name}: ${String(type)}`,
      ),
    }));
  type Field = ReturnType<typeof fieldsOf>[number];

  const outputs = types.filter(isObjectType).flatMap(fieldsOf);
  const inputs = types.filter(isInputObjectType).flatMap(fieldsOf);
  const all = [...outputs, ...inputs];
  const nodeTypes = api.getPossibleTypes(api.getType('Node') as never).map(({ name }) => name);
  const within = (owner: string) => all.filter((field) => field.owner === owner);
  const namesIn = (owner: string) =>
    within(owner)
      .map(({ name }) => name)
      .sort()
      .join(' ');
  const mutations = within('Mutation');
  const payloadFields = outputs.filter(({ owner }) => owner.endsWith('Payload'));
  const guarded = outputs.filter(
    ({ owner, name }) =>
      !/^(Query|Mutation|Subscription)$/.test(owner) && rules[owner]?.[name] !== open,
  );

  /** Each rule: the fields that it is about, what must hold of them, and the known exceptions. */
  const sectionFamilies = types
    .filter(isAbstractType)
    .filter(({ name }) => name.endsWith('Section'))
    .map((family) => api.getPossibleTypes(family));

  const CONVENTIONS: [string, Field[], (field: Field) => boolean, string[]?][] = [
    [
      'a mutation takes its own input and returns its own payload',
      mutations,
      ({ name, args, type }) => {
        const stem = name.replace(/^./, (letter) => letter.toUpperCase());
        return args.join() === `input: ${stem}Input!` && type === `${stem}Payload!`;
      },
    ],
    [
      'a payload has userErrors',
      mutations,
      ({ named }) => within(named).some(({ type }) => type === '[UserError!]!'),
    ],
    [
      "a payload's results are nullable",
      payloadFields,
      ({ name, isRequired }) => isRequired === (name === 'userErrors'),
    ],
    ['deleting is called delete', mutations, ({ name }) => !/^(remove|discard|destroy)/.test(name)],
    [
      'the only id in a payload is deleted<Type>Id',
      payloadFields.filter(({ named }) => named === 'ID'),
      ({ name }) => nodeTypes.some((type) => name === `deleted${type}Id`),
    ],
    [
      'deleting a node returns its id',
      mutations.filter(({ name }) => nodeTypes.some((type) => name === `delete${type}`)),
      ({ name, named }) => namesIn(named).includes(name.replace(/^delete(.*)/, 'deleted$1Id')),
    ],
    [
      'only a node has an id',
      outputs.filter(({ name }) => name === 'id'),
      ({ owner }) => nodeTypes.includes(owner),
    ],
    [
      'what is called a connection is one, and takes only paging, filter and orderBy',
      outputs.filter(({ named }) => named.endsWith('Connection')),
      ({ named, args }) =>
        namesIn(named) === 'edges nodes pageInfo totalCount' &&
        /^after before (filter )?first last( orderBy)?$/.test(
          args
            .map((arg) => arg.split(':')[0])
            .sort()
            .join(' '),
        ),
    ],
    [
      'a list of nodes is a connection, unless it is capped',
      outputs.filter(
        ({ owner, named, isList }) =>
          isList && nodeTypes.includes(named) && !/(Connection|Payload)$/.test(owner),
      ),
      ({ description }) => /\b(five|\d+)\b/.test(description),
    ],
    [
      'a list holds no nulls',
      all.filter(({ isList }) => isList),
      ({ type }) => type.includes('!]'),
      ['Query.nodes'],
    ],
    [
      'a filter that is handed out has the fields of the filter that takes it',
      outputs.filter(({ name, named }) => /filter$/i.test(name) && !named.startsWith('Saved')),
      ({ named }) => named.endsWith('State') && namesIn(named) === namesIn(named.slice(0, -5)),
    ],
    [
      'a condition of a filter is optional',
      inputs.filter(({ owner }) => owner.endsWith('Filter')),
      ({ isRequired }) => !isRequired,
    ],
    [
      'a time, and nothing else, ends in At',
      all,
      ({ name, named }) => (named === 'DateTime') === /(^a|A)t$/.test(name),
      ['AuditEntryFilter.since', 'AuditEntryFilter.until', 'OperationRun.scheduledFor'],
    ],
    [
      'what ends in Count is an Int',
      all.filter(({ name }) => name.endsWith('Count')),
      ({ named }) => named === 'Int',
    ],
    [
      "what ends in By is somebody's name",
      outputs.filter(({ name }) => name.endsWith('By')),
      ({ named, isList }) => named === 'String' && !isList,
    ],
    [
      'a Boolean is more than a bare adjective',
      all.filter(({ named }) => named === 'Boolean'),
      ({ name }) => /[A-Z]/.test(name),
      [
        'BackupAction.disabled',
        'Destination.disabled',
        'ExecutionReadinessState.allowed',
        'SetTenantWritesInput.enabled',
      ],
    ],
    [
      'destination and tone mean one thing',
      outputs.filter(({ name }) => name === 'destination' || name === 'tone'),
      ({ name, named }) => named.toLowerCase() === name,
    ],
    [
      'a field that can be forbidden is nullable, and says what it needs',
      guarded,
      ({ isRequired, description }) => !isRequired && /Needs `[A-Z_]+`/.test(description),
    ],
    [
      'the kinds of a run section agree on the type of a field, so that one query can select it',
      sectionFamilies.flat().flatMap(fieldsOf),
      ({ owner, name, type }) =>
        sectionFamilies
          .filter((members) => members.some((member) => member.name === owner))
          .flatMap((members) => members.flatMap(fieldsOf))
          .every((other) => other.name !== name || other.type === type),
    ],
  ];

  test.each(CONVENTIONS.map(([title, ...rule]) => [title, rule] as const))(
    '%s',
    (_title, [fields, holds, exceptions = []]) => {
      expect(fields).not.toEqual([]);
      const offenders = fields.filter((field) => !holds(field)).map(({ path }) => path);
      expect(offenders.sort()).toEqual(exceptions);
    },
  );
});
