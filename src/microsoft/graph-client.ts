import { randomUUID } from 'node:crypto';
import DataLoader from 'dataloader';
import pLimit from 'p-limit';
import { isObject, objectsIn, textOf, type JsonObject } from '../intune';
import { batchBody, MAX_BATCH_SIZE, splitBatchReply } from './batch';
import type { Origins } from './clouds';
import { failureOf, GraphFailure, isSuccess, type Reply } from './failure';
import type { TenantRateLimits } from './rate-limits';
import { isTransient, withRetries } from './retry';
import { signIn, type AccessToken, type GraphLogin } from './sign-in';
import type { Timer } from './timer';
import type { Transport } from './transport';

const PARALLEL_REQUESTS = 8;
const MAX_PAGES = 10_000;
const NEXT_LINK = '@odata.nextLink';
const PREFER = { prefer: 'include-unknown-enum-members' };

export interface ClientParts {
  origins: Origins;
  transport: Transport;
  timer: Timer;
  limits: TenantRateLimits;
}

/** Graph's beta API, as one app in one tenant. Paths are relative to `/beta/`. */
export class GraphClient {
  private token?: Promise<AccessToken>;
  private readonly inParallel = pLimit(PARALLEL_REQUESTS);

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
    return this.withNestedPages(await this.read(path, () => this.batcher.load(path)));
  }

  /** Every entry of a collection. A page may be empty and still have a successor. */
  async list(path: string): Promise<JsonObject[]> {
    const entries = await this.entriesFrom(await this.read(path, () => this.batcher.load(path)));
    return Promise.all(entries.map((entry) => this.withNestedPages(entry)));
  }

  private async entriesFrom(firstPage: JsonObject): Promise<JsonObject[]> {
    const pages: JsonObject[][] = [];
    const followed = new Set<string>();
    for (let page = firstPage; ;) {
      if (!Array.isArray(page.value)) throw unusable('A list came without its entries.');
      pages.push(objectsIn(page.value));
      const link = textOf(page[NEXT_LINK]);
      if (!link) return pages.flat();
      if (followed.has(link) || followed.size >= MAX_PAGES) throw unusable('A list never ended.');
      followed.add(link);
      const path = this.pathOf(link);
      page = await this.read(path, () => this.sendRead(path));
    }
  }

  /** An expanded collection can be cut short too, with a link beside it. */
  private async withNestedPages(object: JsonObject): Promise<JsonObject> {
    for (const key of Object.keys(object)) {
      if (!key.endsWith(NEXT_LINK) || key === NEXT_LINK) continue;
      const property = key.slice(0, -NEXT_LINK.length);
      object[property] = await this.entriesFrom({
        value: object[property],
        [NEXT_LINK]: object[key],
      });
      delete object[key];
    }
    return object;
  }

  /** The token goes wherever a link leads, so a link may lead to Graph alone. */
  private pathOf(link: string): string {
    const base = `${this.parts.origins.graph}/beta/`;
    if (link.startsWith(base)) return link.slice(base.length);
    throw unusable('A link to the next page led away from Microsoft Graph and was not followed.');
  }

  private async read(path: string, attempt: () => Promise<Reply>): Promise<JsonObject> {
    const { timer, limits } = this.parts;
    const admitted = async (): Promise<Reply> => {
      await limits.admit('GET', path);
      return attempt();
    };
    const reply = await withRetries(admitted, {
      timer,
      shouldRetry: isTransient,
      onWait: ({ status }, delayMs) => status === 429 && limits.backOff(path, delayMs),
    });
    if (!isSuccess(reply)) throw failureOf(reply);
    if (!isObject(reply.body)) throw unusable('The answer was not an object.');
    return reply.body;
  }

  private async sendBatch(paths: readonly string[]): Promise<Reply[]> {
    const [only] = paths;
    if (only !== undefined && paths.length === 1) return [await this.sendRead(only)];
    return splitBatchReply(
      await this.send('POST', '$batch', batchBody(paths, PREFER)),
      paths.length,
    );
  }

  private sendRead(path: string): Promise<Reply> {
    return this.send('GET', path);
  }

  private send(method: string, path: string, body?: object): Promise<Reply> {
    return this.inParallel(async () =>
      this.parts.transport.exchange({
        method,
        url: `${this.parts.origins.graph}/beta/${path}`,
        headers: {
          ...PREFER,
          authorization: `Bearer ${(await this.accessToken()).value}`,
          accept: 'application/json',
          'client-request-id': randomUUID(),
          ...(body && { 'content-type': 'application/json' }),
        },
        body: body && JSON.stringify(body),
      }),
    );
  }

  private async accessToken(): Promise<AccessToken> {
    const { origins, transport, timer } = this.parts;
    const renew = (): Promise<AccessToken> =>
      signIn(this.login, { loginOrigin: origins.login, transport, timer });
    const current = (this.token ??= renew());
    if ((await current).renewAt > timer.now()) return current;
    if (this.token === current) this.token = renew();
    return this.token;
  }
}

function unusable(message: string): GraphFailure {
  return new GraphFailure('provider_response_invalid', message);
}
