import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { setTimeout as pause } from 'node:timers/promises';
import { answerOf, type Fault } from './faults';
import { Login, type Session } from './login';
import { graphError, isWrite, objectsOf, type Answer, type Call } from './protocol';
import { route } from './router';
import { SimulatedTenant } from './tenant';
import { Throttle } from './throttle';

const MAX_BATCH_SIZE = 20;
const TOKEN_PATH = /^\/([^/]+)\/oauth2\/v2\.0\/token$/;
const SERVED = /^\/(?:beta|v1\.0(?=\/(?:groups|users|directoryObjects)))(\/.*)$/;

interface Exchange {
  session: Session;
  wire?: Fault['wire'];
}

/** Stands in for both Entra's sign-in and Microsoft Graph, on one loopback port. */
export class Simulator {
  /** Added to every HTTP round trip. */
  latencyMs = 0;
  /** HTTP requests so far; a batch is one. */
  requestCount = 0;
  /** Hears of each write once it has had its effect, before it is answered. */
  afterWrite?: (tenant: SimulatedTenant) => void;

  private readonly tenants = new Map<string, SimulatedTenant>();
  private readonly login = new Login();
  private readonly throttle: Throttle;
  private readonly server = createServer((request, response) => {
    this.handle(request, response).catch((error: Error) =>
      reply(response, graphError(400, 'BadRequest', error.message)),
    );
  });

  private constructor(private readonly now: () => number) {
    this.throttle = new Throttle(now);
  }

  static async start(now = (): number => performance.now()): Promise<Simulator> {
    const simulator = new Simulator(now);
    await once(simulator.server.listen(0, '127.0.0.1'), 'listening');
    return simulator;
  }

  get url(): string {
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  addTenant(): SimulatedTenant {
    const tenant = new SimulatedTenant(this.now);
    this.tenants.set(tenant.directoryId, tenant);
    return tenant;
  }

  async stop(): Promise<void> {
    this.server.close().closeAllConnections();
    await once(this.server, 'close');
  }

  private async handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    this.requestCount++;
    const url = request.url ?? '';
    const body = await text(request);
    if (this.latencyMs > 0) await pause(this.latencyMs);

    const directoryId = TOKEN_PATH.exec(url)?.[1];
    if (directoryId) {
      const tenant = this.tenants.get(directoryId);
      const form = new URLSearchParams(body);
      return reply(response, await this.login.issueToken(tenant, form, this.url + url));
    }

    const session = this.login.sessionOf(request.headers.authorization);
    if (!session) {
      return reply(response, graphError(401, 'InvalidAuthenticationToken', 'No valid token.'));
    }
    const below = SERVED.exec(url)?.[1];
    if (!below) throw new Error('Only the directory is served outside the beta API.');
    const exchange: Exchange = { session };
    const content: unknown = body ? JSON.parse(body) : undefined;
    const call = toCall({ ...request, headers: request.headers, url: below, body: content });
    const answer = await (call.path === '$batch'
      ? this.answerBatch(call, exchange)
      : this.answer(call, exchange));
    reply(response, answer, exchange.wire);
  }

  private async answerBatch(batch: Call, exchange: Exchange): Promise<Answer> {
    const requests = objectsOf((batch.body as { requests?: unknown }).requests);
    if (requests.length > MAX_BATCH_SIZE) throw new Error('A batch holds at most 20 requests.');
    const responses: (Answer & { id: unknown })[] = [];
    for (const request of requests) {
      const call = { ...toCall(request), batched: true };
      const needs: unknown[] = [request.dependsOn ?? []].flat();
      const answer = responses.some(({ id, status }) => needs.includes(id) && status >= 400)
        ? graphError(424, 'FailedDependency', 'A request that this one depends on failed.')
        : await this.answer(call, exchange);
      // Graph answers in any order; backwards is the one most likely to catch a client out.
      responses.unshift({ id: request.id, ...answer });
    }
    return { status: 200, body: { responses } };
  }

  private async answer(call: Call, exchange: Exchange): Promise<Answer> {
    const { tenant } = exchange.session;
    tenant.calls.push(call);
    if (call.body !== undefined && !call.headers['content-type']?.includes('json')) {
      return graphError(400, 'BadRequest', 'A body needs a JSON Content-Type header.');
    }
    const fault = tenant.faults.strike(call);
    exchange.wire ??= fault?.wire;
    const serve = (): Answer => {
      const answer =
        this.throttle.refusalOf(call, tenant) ??
        route({ ...exchange.session, call, origin: this.url });
      if (isWrite(call)) this.afterWrite?.(tenant);
      return answer;
    };
    const served = fault?.applied ? serve() : undefined;
    await fault?.hold?.();
    return (fault && answerOf(fault, call)) ?? served ?? serve();
  }
}

function toCall(request: {
  method?: unknown;
  url?: unknown;
  headers?: unknown;
  body?: unknown;
}): Call {
  const [path = '', ...query] = String(request.url).replace(/^\//, '').split('?');
  const headers = Object.entries((request.headers ?? {}) as Record<string, string>);
  return {
    method: String(request.method),
    path: decodeURIComponent(path),
    query: new URLSearchParams(query.join('?')),
    headers: Object.fromEntries(headers.map(([name, value]) => [name.toLowerCase(), value])),
    body: request.body,
    batched: false,
  };
}

function reply(response: ServerResponse, answer: Answer, wire?: Fault['wire']): void {
  if (wire === 'hang') return;
  if (wire === 'reset') return void response.destroy();
  const body = answer.body === undefined ? '' : JSON.stringify(answer.body);
  const headers = { 'content-type': 'application/json', 'request-id': randomUUID() };
  response.writeHead(answer.status, { ...headers, ...answer.headers });
  response.end(wire === 'truncate' ? body.slice(0, body.length / 2) : body);
}
