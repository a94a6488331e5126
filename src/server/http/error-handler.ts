import type { ErrorRequestHandler } from 'express';
import { ApiError, InputError, UserErrorCode } from '../../platform/errors';
import type { Logger } from '../../platform/logger';
import { toClientError } from './client-errors';
import { requestIdOf } from './request-log';

export const MAX_BODY_BYTES = 1024 * 1024;

const STATUS_BY_CODE: Record<string, number> = {
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  UPLOAD_QUOTA_EXCEEDED: 409,
  BODY_TOO_LARGE: 413,
  RATE_LIMITED: 429,
  INTERNAL_SERVER_ERROR: 500,
  DATABASE_UNAVAILABLE: 503,
  ISSUER_UNAVAILABLE: 503,
  STATEMENT_TIMEOUT: 503,
};

/** Answers errors from outside GraphQL in GraphQL's shape, so that clients need one handler. */
export function errorHandler(logger: Logger): ErrorRequestHandler {
  return (error: unknown, request, response, _next) => {
    const requestId = requestIdOf(response);
    const told = toClientError(translate(error), {
      requestId,
      logger: logger.child({ requestId }),
    });
    if (response.headersSent) return void response.destroy();
    const { retryAfterSeconds } = told.extensions;
    if (typeof retryAfterSeconds === 'number') response.set('retry-after', `${retryAfterSeconds}`);
    // Otherwise Node would go on reading a body that was refused.
    if (!request.complete) response.set('connection', 'close');
    response.status(STATUS_BY_CODE[told.extensions.code] ?? 400).json({ errors: [told] });
  };
}

function translate(error: unknown): unknown {
  if (error instanceof InputError) {
    const code = error.problems[0]?.code;
    if (code === UserErrorCode.LIMIT_EXCEEDED) return new ApiError('BODY_TOO_LARGE', error.message);
    if (code === UserErrorCode.NOT_FOUND) return new ApiError('NOT_FOUND', error.message);
  }
  // Express and its body parser mark the client's faults with a status.
  const { status } = Object(error) as { status?: number };
  if (status === 413) return new ApiError('BODY_TOO_LARGE', 'A request may be at most 1 MB.');
  if (status && status < 500) return new ApiError('BAD_REQUEST', 'The request is malformed.');
  return error;
}
