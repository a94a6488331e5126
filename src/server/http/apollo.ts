import { ApolloServer, type ApolloServerPlugin } from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginInlineTraceDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import type { Context, Services } from '../../modules/core';
import { buildExecutableSchema } from '../schema/executable-schema';
import { toClientError } from './client-errors';

/** Errors with a path come from resolvers. The rest describe the request and are safe as they are. */
const maskResolverErrors: ApolloServerPlugin<Context> = {
  requestDidStart: () =>
    Promise.resolve({
      willSendResponse({ errors, response: { body }, contextValue }) {
        if (errors && body.kind === 'single') {
          body.singleResult.errors = body.singleResult.errors?.map((formatted, index) =>
            formatted.path
              ? { ...formatted, ...toClientError(errors[index], contextValue) }
              : formatted,
          );
        }
        return Promise.resolve();
      },
    }),
};

export async function startApollo(services: Services): Promise<ApolloServer<Context>> {
  const apollo = new ApolloServer<Context>({
    schema: buildExecutableSchema(),
    logger: services.logger,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    plugins: [
      maskResolverErrors,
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
