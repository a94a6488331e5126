import type { GraphQLSchema } from 'graphql';
import { applyMiddleware } from 'graphql-middleware';
import type { Permissions } from '../../modules/core';
import { meterAnswers } from '../limits/meter-answers';
import { modules } from '../modules';
import { argumentChecks } from './check-arguments';
import { guardSubscribing } from './guard-subscribing';
import { mutationEnvelope } from './mutation-envelope';
import { nodePermissions } from './node.resolver';
import { rulesByField, shieldMiddleware } from './shield';
import { buildApiSchema, buildSubgraph } from './subgraph';

export const permissions: readonly Permissions[] = [
  nodePermissions,
  ...modules.flatMap((module) => module.permissions),
];

let built: GraphQLSchema | undefined;

/** It holds no state, so all the servers of a process share one. */
export function executableSchema(): GraphQLSchema {
  return (built ??= buildExecutableSchema());
}

export function buildExecutableSchema(declared = permissions): GraphQLSchema {
  const schema = buildSubgraph(buildApiSchema());
  const shield = shieldMiddleware(schema, rulesByField(schema, declared));
  const guarded = applyMiddleware(
    schema,
    { Mutation: mutationEnvelope },
    shield,
    argumentChecks(schema),
  );
  guardSubscribing(guarded, shield);
  meterAnswers(guarded);
  return guarded;
}
