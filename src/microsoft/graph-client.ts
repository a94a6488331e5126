import { randomUUID } from 'node:crypto';
import DataLoader from 'dataloader';
import pLimit from 'p-limit';
import { isObject, type JsonObject, type JsonValue, type WriteCall } from '../intune';
import { batchBody, MAX_BATCH_SIZE, splitBatchReply } from './batch';
import type { Origins } from './clouds';
import {
  failureOf,
  GraphFailure,
  isSuccess,
  isTokenRefused,
  unusable,
  type Reply,
} from './failure';
import { Pager, type ListOptions } from './pager';
import type { TenantRateLimits } from './rate-limits';
import { isTransient, withRetries } from './retry';
import { signIn, type AccessToken, type GraphLogin } from './sign-in';
import type { Timer } from './timer';
import type { Transport } from './transport';

const PARALLEL_REQUESTS = 8;
const PREFER = { prefer: 'include-unknown-enum-members' };

export interface ClientParts {
  origins: Origins;
  transport: Transport;
  timer: Timer;
  limits: TenantRateLimits;
  onThrottled?: () => void;
}

/** Graph's beta API, as one app in one tenant. Paths are relative to `/beta/`. */
export class GraphClient {
  private token?: Promise<AccessToken>;
  private readonly inParallel = pLimit(PARALLEL_REQUESTS);
  private readonly pager = new Pager((link) => this.follow(link));

  /** Reads that are asked for together leave together; each is answered and retried by itself. */
  private readonly batcher = new DataLoader<string, Reply>((paths) => this.sendBatch(paths), {
    cache: false,
    maxBatchSize: MAX_BATCH_SIZE,
    batchScheduleFn: setImmediate,
  });

  constructor(
    private readonly login: GraphLogin,
    private readonly parts: ClientParts,
  ) {}

  /** Signs in and returns the granted permissions, or null if the token does not show them. */
  async grantedPermissions(): Promise<string[] | null> {
    const { roles } = await this.accessToken();
    if (roles?.length !== 0) return roles;
    throw new GraphFailure('provider_consent_missing', 'The app signed in, but has no permission.');
  }

  async get(path: string): Promise<JsonObject> {
    return this.pager.completed(objectIn(await this.read(path)));
  }

  /** Null if Graph says that there is no such object. */
  async find(path: string): Promise<JsonObject | null> {
    const reply = await this.read(path);
    if (reply.status === 404 || reply.status === 204) return null;
    return this.pager.completed(objectIn(reply));
  }

  /** Every entry of a collection. */
  async list(path: string, options?: ListOptions): Promise<JsonObject[]> {
    return this.pager.entriesFrom(objectIn(await this.read(path)), options);
  }

  /** The same a page at a time, for a collection too large to hold whole. */
  async *pages(path: string): AsyncGenerator<JsonObject[]> {
    yield* this.pager.pagesFrom(objectIn(await this.read(path)));
  }

  /** One write. If sending it twice could do harm, it is sent again only after a 429. */
  async write({ method, path, body, once }: WriteCall): Promise<JsonValue> {
    const reply = await this.persist(
      { method, path },
      () => this.send(method, path, body),
      once ? ({ status }) => status === 429 : isTransient,
    );
    if (!isSuccess(reply)) throw failureOf(reply);
    return reply.body;
  }

  /** For waiting out Graph's lag between a write and the reads that show it. */
  wait(milliseconds: number): Promise<void> {
    return this.parts.timer.sleep(milliseconds);
  }

  urlOf(path: string): string {
    return `${this.parts.origins.graph}/beta/${path}`;
  }

  private read(path: string): Promise<Reply> {
    return this.persist({ method: 'GET', path }, () => this.batcher.load(path), isTransient);
  }

  /** The token goes wherever a link leads, so a link may lead to Graph alone. */
  private async follow(link: string): Promise<JsonObject> {
    const base = this.urlOf('');
    if (!link.startsWith(base)) {
      throw unusable('A link to the next page led away from Microsoft Graph and was not followed.');
    }
    const path = link.slice(base.length);
    return objectIn(
      await this.persist({ method: 'GET', path }, () => this.send('GET', path), isTransient),
    );
  }

  private persist(
    { method, path }: { method: string; path: string },
    attempt: () => Promise<Reply>,
    shouldRetry: (reply: Reply) => boolean,
  ): Promise<Reply> {
    const { timer, limits, onThrottled } = this.parts;
    const admitted = async (): Promise<Reply> => {
      await limits.admit(method, path);
      const reply = await attempt();
      if (reply.status === 429) onThrottled?.();
      return reply;
    };
    return withRetries(admitted, {
      timer,
      shouldRetry,
      onWait: ({ status }, delayMs) => status === 429 && limits.backOff(path, delayMs),
    });
  }

  private async sendBatch(paths: readonly string[]): Promise<Reply[]> {
    const [only] = paths;
    if (only !== undefined && paths.length === 1) return [await this.send('GET', only)];
    return splitBatchReply(
      await this.send('POST', '$batch', batchBody(paths, PREFER)),
      paths.length,
    );
  }

  /** A refused token means that nothing was done, so any call may be sent again with a new one. */
  private send(method: string, path: string, body?: object): Promise<Reply> {
    const exchange = (token: AccessToken): Promise<Reply> =>
      this.parts.transport.exchange({
        method,
        url: this.urlOf(path),
        headers: {
          ...PREFER,
          authorization: `Bearer ${token.value}`,
          accept: 'application/json',
          'client-request-id': randomUUID(),
          ...(body && { 'content-type': 'application/json' }),
        },
        body: body && JSON.stringify(body),
      });
    return this.inParallel(async () => {
      const token = await this.accessToken();
      const reply = await exchange(token);
      return isTokenRefused(reply) ? exchange(await this.accessToken(token)) : reply;
    });
  }

  /** Calls that find the same token expired or refused share one new sign-in. */
  private async accessToken(refused?: AccessToken): Promise<AccessToken> {
    const { origins, transport, timer } = this.parts;
    const renew = (): Promise<AccessToken> =>
      signIn(this.login, { loginOrigin: origins.login, transport, timer });
    const current = (this.token ??= renew());
    const token = await current;
    if (token !== refused && token.renewAt > timer.now()) return token;
    if (this.token === current) this.token = renew();
    return this.token;
  }
}

function objectIn(reply: Reply): JsonObject {
  if (!isSuccess(reply)) throw failureOf(reply);
  if (!isObject(reply.body)) throw unusable('The answer was not an object.');
  return reply.body;
}
