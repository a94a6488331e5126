import util from 'node:util';
import { isObjectType, type GraphQLObjectType, type GraphQLSchema } from 'graphql';
import type { IMiddlewareFunction } from 'graphql-middleware';
import { deny, shield } from 'graphql-shield';
import { getMetadataStorage } from 'type-graphql';
import { open, type Permissions, type Rule } from '../../modules/core';
import { forbidden } from '../../platform/errors';

// graphql-shield still calls this, which Node 23 removed.
(util as { isUndefined?: unknown }).isUndefined ??= (value: unknown) => value === undefined;

export type FieldMiddleware = Record<string, Record<string, IMiddlewareFunction>>;

function objectTypesOf(schema: GraphQLSchema): GraphQLObjectType[] {
  return Object.values(schema.getTypeMap())
    .filter(isObjectType)
    .filter((type) => !type.name.startsWith('__'));
}

/** One rule for each field that has one. A field that is absent from the result is denied. */
export function rulesByField(schema: GraphQLSchema, declared: readonly Permissions[]): Permissions {
  const merged: Permissions = {};
  for (const [typeName, fields] of declared.flatMap((permissions) => Object.entries(permissions))) {
    for (const [field, rule] of Object.entries(fields)) {
      const rules = (merged[typeName] ??= {});
      if (rules[field]) throw new Error(`${typeName}.${field} has two rules.`);
      rules[field] = rule;
    }
  }

  const added = fieldsAddedByResolvers();
  for (const type of objectTypesOf(schema)) {
    const { '*': given, ...rules } = merged[type.name] ?? {};
    // A payload is reachable through its mutation alone, which has its own rule.
    const forDeclared: Rule | undefined = 'userErrors' in type.getFields() ? open : given;
    for (const field of Object.keys(type.getFields())) {
      if (forDeclared && !added.has(`${type.name}.${field}`)) rules[field] ??= forDeclared;
    }
    merged[type.name] = rules;
  }
  return merged;
}

function fieldsAddedByResolvers(): Set<string> {
  return new Set(
    getMetadataStorage()
      .fieldResolvers.filter(({ kind }) => kind === 'external')
      .map(({ getObjectType, schemaName }) => `${getObjectType?.().name}.${schemaName}`),
  );
}

/** Open fields get no wrapper: wrapping every field makes a large query three times slower. */
export function shieldMiddleware(schema: GraphQLSchema, rules: Permissions): FieldMiddleware {
  const middleware = shield(rules, {
    fallbackRule: deny,
    fallbackError: forbidden('No rule allows this field.'),
    allowExternalErrors: true,
  }).generate(schema) as FieldMiddleware;

  for (const [typeName, fields] of Object.entries(middleware)) {
    for (const field of Object.keys(fields)) {
      if (rules[typeName]?.[field] === open) delete fields[field];
    }
  }
  return middleware;
}
