import { lexicographicSortSchema, printSchema } from 'graphql';
import { buildApiSchema, printSubgraph } from './subgraph';

/** What the files under schema/ must hold, by name. */
export function schemaFiles(): Record<string, string> {
  const api = buildApiSchema();
  return {
    'schema.graphql': `${printSchema(lexicographicSortSchema(api))}\n`,
    'subgraph.graphql': printSubgraph(api),
  };
}
