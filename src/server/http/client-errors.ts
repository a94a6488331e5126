import { GraphQLError } from 'graphql';
import type { Context } from '../../modules/core';
import { isDatabaseOutage } from '../../platform/database/outage';
import { ApiError, InputError } from '../../platform/errors';
import { isStatementTimeout } from '../limits/statement-time';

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
    const { http: _forApollo, ...extensions } = cause.extensions;
    return { message: cause.message, extensions: extensions as ClientError['extensions'] };
  }
  if (isStatementTimeout(cause)) {
    logger.warn('a statement passed its time limit');
    const message = 'The database took too long. Ask for less at once, or try again.';
    return { message, extensions: { code: 'STATEMENT_TIMEOUT', requestId } };
  }
  if (isDatabaseOutage(cause)) {
    logger.warn({ err: cause }, 'database failed during a request');
    const message = 'The database is not available at the moment. Try again.';
    return { message, extensions: { code: 'DATABASE_UNAVAILABLE', requestId } };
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
