import { GraphQLError } from 'graphql';
import type { Context } from '../../modules/core';
import { ApiError, InputError } from '../../platform/errors';

export interface ClientError {
  message: string;
  extensions: { code: string } & Record<string, unknown>;
}

/** What a client may hear of an error. Anything unexpected is logged, and only its id is sent. */
export function toClientError(
  error: unknown,
  { logger, requestId }: Pick<Context, 'logger' | 'requestId'>,
): ClientError {
  const cause = error instanceof GraphQLError ? (error.originalError ?? error) : error;
  if (cause instanceof ApiError) {
    return { message: cause.message, extensions: cause.extensions as ClientError['extensions'] };
  }
  if (cause instanceof InputError) {
    return { message: cause.message, extensions: { code: 'BAD_USER_INPUT' } };
  }
  logger.error({ err: cause }, 'request failed unexpectedly');
  return {
    message: 'Something went wrong on the server.',
    extensions: { code: 'INTERNAL_SERVER_ERROR', requestId },
  };
}
