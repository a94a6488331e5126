import type { GatewayExecutor, GatewayInterface } from '@apollo/server-gateway-interface';
import { getVariableValues, GraphQLError, type ExecutionResult, type GraphQLSchema } from 'graphql';
import { compileQuery, isCompiledQuery, type CompiledQuery } from 'graphql-jit';
import { LRUCache } from 'lru-cache';

const MAX_COMPILED_OPERATIONS = 500;

/**
 * Has Apollo run each operation as compiled code. It takes an executor only from what it calls a
 * gateway. The code depends on the document alone, so callers share nothing but that.
 */
export function compiledExecutor(schema: GraphQLSchema): GatewayInterface {
  const compiled = new LRUCache<string, CompiledQuery | ExecutionResult>({
    max: MAX_COMPILED_OPERATIONS,
  });

  const executor: GatewayExecutor = async (request) => {
    const { document, operation, operationName, queryHash, context } = request;
    const variables = request.request.variables ?? {};
    const { errors } = getVariableValues(schema, operation.variableDefinitions ?? [], variables, {
      maxErrors: 50,
    });
    if (errors) return { errors: errors.map(asBadInput) };

    const key = `${queryHash} ${operationName}`;
    const code = compiled.get(key) ?? compileQuery(schema, document, operationName ?? undefined);
    compiled.set(key, code);
    return isCompiledQuery(code) ? code.query(undefined, context, variables) : code;
  };

  return {
    onSchemaLoadOrUpdate(notify) {
      notify({ apiSchema: schema, coreSupergraphSdl: '' });
      return () => undefined;
    },
    load: () => Promise.resolve({ executor }),
    stop: () => Promise.resolve(),
  };
}

function asBadInput({ message, nodes }: GraphQLError): GraphQLError {
  return new GraphQLError(message, { nodes, extensions: { code: 'BAD_USER_INPUT' } });
}
