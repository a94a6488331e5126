import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { ApolloServer } from '@apollo/server';
import { expressMiddleware } from '@as-integrations/express5';
import express, { type Express, type RequestHandler } from 'express';
import type { Context, Services } from '../../modules/core';
import { ApiError } from '../../platform/errors';
import { modules } from '../modules';
import { startApollo } from './apollo';
import { errorHandler, MAX_BODY_BYTES } from './error-handler';
import { graphiql } from './graphiql';
import { contextOf, logRequests } from './request-context';

const DRAIN_TIMEOUT_MS = 25_000;

export interface HttpServer {
  /** The origin that it listens on. */
  url: string;
  /** Takes no new requests and lets those under way finish. */
  stop(): Promise<void>;
}

export async function startHttpServer(services: Services): Promise<HttpServer> {
  const { host, port } = services.settings;
  const apollo = await startApollo(services);
  const server = createServer(createApp(services, apollo));
  await once(server.listen(port, host), 'listening').catch((error: NodeJS.ErrnoException) => {
    throw new Error(`Cannot listen on ${host}:${port} (${error.code}). Set HOST and PORT.`);
  });

  const hostInUrl = host.includes(':') ? `[${host}]` : host;
  return {
    url: `http://${hostInUrl}:${(server.address() as AddressInfo).port}`,
    async stop() {
      // A kept-alive connection falls idle when its request ends, and must be closed then.
      const sweep = setInterval(() => server.closeIdleConnections(), 50);
      const deadline = setTimeout(() => server.closeAllConnections(), DRAIN_TIMEOUT_MS);
      await once(server.close(), 'close');
      clearInterval(sweep);
      clearTimeout(deadline);
      await apollo.stop();
    },
  };
}

function createApp(services: Services, apollo: ApolloServer<Context>): Express {
  const app = express().disable('x-powered-by').disable('etag');
  app.use(logRequests(services.logger));

  app.get('/', (_request, response) => response.redirect('/graphql'));
  app.get('/healthz', (_request, response) => response.json({ status: 'ok' }));
  app.get('/readyz', async (_request, response) => {
    const ready = await services.db.query('SELECT 1').then(Boolean, () => false);
    response.status(ready ? 200 : 503).json({ status: ready ? 'ok' : 'database unavailable' });
  });

  app.get('/graphql', graphiql());
  app.all('/graphql', express.json({ limit: MAX_BODY_BYTES }), graphql(services, apollo));

  for (const route of modules.flatMap((module) => module.routes ?? [])) {
    app[route.method](route.path, async (request, response) =>
      route.handle(await contextOf(services, request, response), request, response),
    );
  }

  app.use(() => {
    throw new ApiError('NOT_FOUND', 'Nothing is served here. The API is at /graphql.');
  });
  return app.use(errorHandler(services.logger));
}

/** The context is made here, because Apollo would pass a failure's message on to the client. */
function graphql(services: Services, apollo: ApolloServer<Context>): RequestHandler {
  const execute = expressMiddleware(apollo, {
    context: ({ res }) => Promise.resolve(res.locals.context as Context),
  });
  return async (request, response, next) => {
    response.locals.context = await contextOf(services, request, response);
    request.body ??= {};
    await execute(request, response, next);
  };
}
