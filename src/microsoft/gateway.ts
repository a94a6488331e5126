import { CLOUD_ORIGINS } from './clouds';
import { GraphClient } from './graph-client';
import { TenantRateLimits } from './rate-limits';
import type { GraphLogin } from './sign-in';
import { realTimer, type Timer } from './timer';
import { Transport, type DispatcherFactory } from './transport';

export interface GatewayOptions {
  /** Origins that replace Microsoft's for every cloud. */
  graphUrl?: string;
  loginUrl?: string;
  timer?: Timer;
  timeoutMs?: number;
  /** The way out, such as through a proxy. Without it, calls go direct. */
  createDispatcher?: DispatcherFactory;
  /** Hears of each call that Graph answers with 429. */
  onThrottled?: () => void;
}

const DEFAULT_TIMEOUT_MS = 60_000;

/** The process's way to Microsoft. All its clients for one tenant share that tenant's limits. */
export class GraphGateway {
  private readonly limits = new Map<string, TenantRateLimits>();
  private readonly transport: Transport;
  private readonly timer: Timer;

  constructor(private readonly options: GatewayOptions) {
    this.transport = new Transport(
      options.timeoutMs ?? DEFAULT_TIMEOUT_MS,
      options.createDispatcher,
    );
    this.timer = options.timer ?? realTimer;
  }

  /** Each client signs in afresh, because a cached token would keep its old permissions. */
  clientFor(login: GraphLogin): GraphClient {
    const { timer, transport, options } = this;
    const limits = this.limits.get(login.directoryId) ?? new TenantRateLimits(timer);
    this.limits.set(login.directoryId, limits);
    const cloud = CLOUD_ORIGINS[login.cloud];
    const origins = {
      graph: options.graphUrl ?? cloud.graph,
      login: options.loginUrl ?? cloud.login,
    };
    return new GraphClient(login, {
      origins,
      transport,
      timer,
      limits,
      onThrottled: options.onThrottled,
    });
  }

  close(): Promise<void> {
    return this.transport.close();
  }
}
