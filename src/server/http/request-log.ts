import { randomUUID } from 'node:crypto';
import type { RequestHandler, Response } from 'express';
import type { Logger } from '../../platform/logger';

export const REQUEST_ID = 'x-request-id';

const PROBES = ['/healthz', '/readyz', '/metrics'];

export interface FinishedRequest {
  method: string;
  /** The route's pattern and not the URL, which can hold a query or a download's signature. */
  route: string;
  status: number;
  durationMs: number;
}

/** Gives each request an id, a proxy's if it sent a plain one, and logs how the request ended. */
export function logRequests(
  logger: Logger,
  observe: (request: FinishedRequest) => void,
): RequestHandler {
  return (request, response, next) => {
    const given = request.get(REQUEST_ID) ?? '';
    const requestId = /^[\w.-]{8,64}$/.test(given) ? given : randomUUID();
    const startedAt = performance.now();
    response.set(REQUEST_ID, requestId).once('close', () => {
      const finished = {
        method: request.method,
        route: (request.route as { path?: string } | undefined)?.path ?? 'other',
        status: response.statusCode,
        durationMs: Math.round(performance.now() - startedAt),
      };
      observe(finished);
      logger[PROBES.includes(finished.route) ? 'debug' : 'info'](
        { requestId, ...finished },
        'request',
      );
    });
    next();
  };
}

export function requestIdOf(response: Response): string {
  return response.get(REQUEST_ID) ?? '';
}
