import { ApolloServer, type ApolloServerPlugin, type GraphQLRequestListener } from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginInlineTraceDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { OperationTypeNode, type GraphQLSchema } from 'graphql';
import type { Context } from '../../modules/core';
import { ApiError } from '../../platform/errors';
import type { Logger } from '../../platform/logger';
import { refusalOf } from '../limits/meter-answers';
import type { OperationLimits } from '../limits/operation-limits';
import { toClientError } from './client-errors';

const DOCUMENT_ERRORS = ['GRAPHQL_PARSE_FAILED', 'GRAPHQL_VALIDATION_FAILED', 'BAD_USER_INPUT'];

function onEveryRequest(listener: GraphQLRequestListener<Context>): ApolloServerPlugin<Context> {
  return { requestDidStart: () => Promise.resolve(listener) };
}

/**
 * Replaces an answer that is too large, and masks errors with a path, which come from resolvers.
 * The rest describe the request and are safe as they are.
 */
const finishResult = onEveryRequest({
  willSendResponse({ errors, response: { body }, contextValue }) {
    if (body.kind !== 'single') return Promise.resolve();
    const refusal = refusalOf(body.singleResult, contextValue);
    if (refusal) body.singleResult = refusal;
    else if (errors) {
      body.singleResult.errors = body.singleResult.errors?.map((formatted, index) =>
        formatted.path
          ? { ...formatted, ...toClientError(errors[index], contextValue) }
          : formatted,
      );
    }
    return Promise.resolve();
  },
});

/** GraphQL over HTTP asks for 200 under `application/json`, where Apollo answers 400. */
const documentErrorsAre200 = onEveryRequest({
  willSendResponse({ request, response: { body, http } }) {
    const accept = request.http?.headers.get('accept') ?? '';
    const code = body.kind === 'single' && body.singleResult.errors?.[0]?.extensions?.code;
    if (DOCUMENT_ERRORS.includes(code as string) && !accept.includes('graphql-response+json')) {
      http.status = 200;
    }
    return Promise.resolve();
  },
});

function checkOperation(limits: OperationLimits): ApolloServerPlugin<Context> {
  return onEveryRequest({
    didResolveOperation({ request, document, operation }) {
      if (operation?.operation === OperationTypeNode.SUBSCRIPTION) {
        const message = 'Subscribe over a WebSocket to this same URL, with graphql-ws.';
        throw new ApiError('BAD_REQUEST', message, { http: { status: 400 } });
      }
      // A persisted query comes as a hash, so it has not been measured with these variables.
      if (request.query === undefined) limits.checkDocument(document, request.variables);
      return Promise.resolve();
    },
  });
}

export async function startApollo(
  schema: GraphQLSchema,
  limits: OperationLimits,
  logger: Logger,
): Promise<ApolloServer<Context>> {
  const apollo = new ApolloServer<Context>({
    schema,
    logger,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    plugins: [
      checkOperation(limits),
      documentErrorsAre200,
      finishResult,
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginInlineTraceDisabled(),
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
    ],
  });
  await apollo.start();
  return apollo;
}
