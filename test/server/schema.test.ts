import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { graphql, isEnumType, isObjectType, isSpecifiedScalarType } from 'graphql';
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
