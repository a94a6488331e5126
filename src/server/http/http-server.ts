import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import cors from 'cors';
import express, { type Express, type RequestHandler } from 'express';
import { requestContext, type Services } from '../../modules/core';
import { ApiError } from '../../platform/errors';
import { OperationLimits } from '../limits/operation-limits';
import { openRequestDatabase } from '../limits/statement-time';
import { Metrics } from '../metrics';
import { modules } from '../modules';
import { executableSchema } from '../schema/executable-schema';
import { Teardown } from '../teardown';
import { startApollo } from './apollo';
import { errorHandler, MAX_BODY_BYTES } from './error-handler';
import { bearerIn, Gate } from './gate';
import { graphiql } from './graphiql';
import { graphqlEndpoint, type ContextMaker } from './graphql-endpoint';
import { logRequests, REQUEST_ID, requestIdOf } from './request-log';
import { serveWebSockets } from './websockets';

const DRAIN_TIMEOUT_MS = 25_000;

export interface HttpServer {
  /** The origin that it listens on. */
  url: string;
  /** Takes no new requests and lets those under way finish. */
  stop(): Promise<void>;
}

export async function startHttpServer(shared: Services): Promise<HttpServer> {
  const teardown = new Teardown();
  try {
    return { url: await start(shared, teardown), stop: () => teardown.run() };
  } catch (error) {
    await teardown.run();
    throw error;
  }
}

async function start(shared: Services, teardown: Teardown): Promise<string> {
  const services = { ...shared, db: await openRequestDatabase(shared) };
  teardown.add(() => services.db.destroy());

  const schema = executableSchema();
  const limits = new OperationLimits(schema);
  const apollo = await startApollo(schema, limits, services.logger);
  teardown.add(() => apollo.stop());

  const gate = new Gate(services);
  const contextOf: ContextMaker = async (request, response) => {
    const caller = await gate.admit(bearerIn(request.get('authorization')), request.ip);
    return requestContext(services, caller, requestIdOf(response));
  };
  const server = createServer(
    createApp(services, contextOf, graphqlEndpoint(apollo, limits, contextOf)),
  );
  const { host, port } = services.settings;
  await once(server.listen(port, host), 'listening').catch((error: NodeJS.ErrnoException) => {
    throw new Error(`Cannot listen on ${host}:${port} (${error.code}). Set HOST and PORT.`);
  });
  teardown.add(() => drain(server));
  teardown.add(serveWebSockets(server, { services, schema, limits, gate }));

  const hostInUrl = host.includes(':') ? `[${host}]` : host;
  return `http://${hostInUrl}:${(server.address() as AddressInfo).port}`;
}

async function drain(server: Server): Promise<void> {
  // A kept-alive connection falls idle when its request ends, and must be closed then.
  const sweep = setInterval(() => server.closeIdleConnections(), 50);
  const deadline = setTimeout(() => server.closeAllConnections(), DRAIN_TIMEOUT_MS);
  await once(server.close(), 'close');
  clearInterval(sweep);
  clearTimeout(deadline);
}

function createApp(services: Services, contextOf: ContextMaker, graphql: RequestHandler): Express {
  const metrics = new Metrics(services);
  const app = express().disable('x-powered-by').disable('etag');
  app.use(logRequests(services.logger, (request) => metrics.observe(request)));
  app.use(
    cors({
      origin: services.settings.api.corsOrigins,
      exposedHeaders: [REQUEST_ID, 'retry-after'],
      maxAge: 3600,
    }),
  );

  app.get('/', (_request, response) => response.redirect('/graphql'));
  app.get('/healthz', (_request, response) => response.json({ status: 'ok' }));
  app.get('/readyz', async (_request, response) => {
    const ready = await services.db.query('SELECT 1').then(Boolean, () => false);
    response.status(ready ? 200 : 503).json({ status: ready ? 'ok' : 'database unavailable' });
  });
  app.get('/metrics', async (_request, response) => {
    response.type(metrics.contentType).send(await metrics.render());
  });

  app.get('/graphql', graphiql());
  app.all('/graphql', express.json({ limit: MAX_BODY_BYTES }), graphql);

  for (const route of modules.flatMap((module) => module.routes ?? [])) {
    app[route.method](route.path, async (request, response) =>
      route.handle(await contextOf(request, response), request, response),
    );
  }

  app.use(() => {
    throw new ApiError('NOT_FOUND', 'Nothing is served here. The API is at /graphql.');
  });
  return app.use(errorHandler(services.logger));
}
