import { buildSubgraphSchema } from '@apollo/subgraph';
import { printSchemaWithDirectives } from '@graphql-tools/utils';
import { lexicographicSortSchema, parse, type GraphQLSchema } from 'graphql';
import { buildSchemaSync, createResolversMap, getMetadataStorage, type PubSub } from 'type-graphql';
import { DateTime, type Context, type NodeRow } from '../../modules/core';
import { toGlobalId } from '../../platform/ids';
import { modules, nodeKinds } from '../modules';
import { NodeResolver } from './node.resolver';

const FEDERATION_LINK =
  'extend schema @link(url: "https://specs.apollo.dev/federation/v2.9", ' +
  'import: ["@key", "@shareable"])';

/** type-graphql insists on one, but every subscription here brings its own `subscribe`. */
const NO_PUB_SUB = {} as PubSub;

type SubgraphModule = Extract<Parameters<typeof buildSubgraphSchema>[0], { typeDefs: unknown }>;

/** The schema as the modules declare it: what clients see, without federation's own fields. */
export function buildApiSchema(): GraphQLSchema {
  // Otherwise each plain property gets a resolver, for middleware that this schema has none of.
  for (const type of getMetadataStorage().objectTypes) type.simpleResolvers = true;
  return buildSchemaSync({
    resolvers: [NodeResolver, ...modules.flatMap((module) => module.resolvers ?? [])],
    scalarsMap: [{ type: Date, scalar: DateTime }],
    validate: false,
    pubSub: NO_PUB_SUB,
  });
}

export function printSubgraph(api: GraphQLSchema): string {
  return `${FEDERATION_LINK}\n\n${printSchemaWithDirectives(lexicographicSortSchema(api))}\n`;
}

export function buildSubgraph(api: GraphQLSchema): GraphQLSchema {
  const resolvers = createResolversMap(api) as Record<string, object>;
  for (const [typeName, kind] of nodeKinds) {
    resolvers[typeName] = {
      ...resolvers[typeName],
      id: (row: NodeRow) => toGlobalId(typeName, row.id),
      __resolveReference: ({ id }: { id: unknown }, context: Context) =>
        kind.find(context, String(id)),
    };
  }
  return buildSubgraphSchema({ typeDefs: parse(printSubgraph(api)), resolvers } as SubgraphModule);
}
