import { randomUUID } from 'node:crypto';
import type { Request, RequestHandler, Response } from 'express';
import { authenticate } from '../../modules/access';
import { requestContext, type Context, type Services } from '../../modules/core';
import type { Logger } from '../../platform/logger';

const REQUEST_ID = 'x-request-id';

/** Gives each request an id, a proxy's if it sent a plain one, and logs how the request ended. */
export function logRequests(logger: Logger): RequestHandler {
  return (request, response, next) => {
    const given = request.get(REQUEST_ID) ?? '';
    const requestId = /^[\w.-]{8,64}$/.test(given) ? given : randomUUID();
    const startedAt = performance.now();
    response.set(REQUEST_ID, requestId).once('close', () => {
      // The route's pattern and not the URL, which can hold a query or a download's signature.
      const route = (request.route as { path?: string } | undefined)?.path ?? null;
      const durationMs = Math.round(performance.now() - startedAt);
      const entry = { requestId, method: request.method, route, status: response.statusCode };
      const level = route === '/healthz' || route === '/readyz' ? 'debug' : 'info';
      logger[level]({ ...entry, durationMs }, 'request');
    });
    next();
  };
}

export function requestIdOf(response: Response): string {
  return response.get(REQUEST_ID) ?? '';
}

export async function contextOf(
  services: Services,
  request: Request,
  response: Response,
): Promise<Context> {
  const token = /^Bearer +(\S+) *$/i.exec(request.get('authorization') ?? '')?.[1];
  const caller = token ? await authenticate(services, token) : null;
  return requestContext(services, caller, requestIdOf(response));
}
