import { GraphQLScalarType } from 'graphql';
import { GraphQLDateTimeISO, GraphQLJSON } from 'graphql-scalars';

export const DateTime = new GraphQLScalarType({
  ...GraphQLDateTimeISO.toConfig(),
  name: 'DateTime',
  description: 'An instant in ISO 8601 with a zone, such as `2026-01-31T02:00:00.000Z`.',
  serialize: (value) =>
    value instanceof Date ? value.toISOString() : GraphQLDateTimeISO.serialize(value),
});

export const Json = new GraphQLScalarType({
  ...GraphQLJSON.toConfig(),
  description: "Any JSON value. Used for Microsoft's payloads, setting values and raw diagnostics.",
});
