import { requestContext, type Context, type Services } from '../modules/core';
import { authenticate } from '../modules/access';
import { connectTenant } from '../modules/connections';
import { createTenant, tenants } from '../modules/tenants';
import type { Clock } from '../platform/clock';
import { drainJobs } from '../server/worker';
import type { SimulatedTenant, Simulator } from '../simulator';
import { stockTenant } from './stock';

/** Runs with real time, but can be set back so that the demo has a past. */
export class DemoClock implements Clock {
  behindMs = 0;

  now(): Date {
    return new Date(Date.now() - this.behindMs);
  }
}

export interface DemoTenant {
  /** The global id, as mutations take it. */
  tenantId: string;
  microsoft: SimulatedTenant;
}

/** What the demo's scenes act through: the product's own use cases, as the owner. */
export class Stage {
  private readonly cast = new Map<string, DemoTenant>();

  constructor(
    private readonly services: Services,
    private readonly simulator: Simulator,
    private readonly ownerToken: string,
    /** The global id. */
    readonly workspaceId: string,
  ) {}

  /** Runs one use case as a request would, and then all the work that it queued. */
  async act<Result>(
    useCase: (context: Context) => Promise<Result>,
    token = this.ownerToken,
  ): Promise<Result> {
    const caller = await authenticate(this.services, token);
    const result = await useCase(requestContext(this.services, caller));
    await drainJobs(this.services);
    return result;
  }

  /** Adds and connects a tenant that holds the usual policies. */
  async addTenant(name: string): Promise<DemoTenant> {
    const microsoft = this.simulator.addTenant();
    stockTenant(microsoft);
    const { workspaceId } = this;
    const tenant = await this.act((context) =>
      createTenant(context, { workspaceId, name, externalId: microsoft.directoryId }),
    );
    const tenantId = tenants.globalId(tenant.id);
    const { clientId, secret: clientSecret } = microsoft.app;
    await this.act((context) => connectTenant(context, { tenantId, clientId, clientSecret }));
    this.cast.set(name, { tenantId, microsoft });
    return { tenantId, microsoft };
  }

  tenant(name: string): DemoTenant {
    const tenant = this.cast.get(name);
    if (!tenant) throw new Error(`No earlier scene added the tenant ${name}.`);
    return tenant;
  }
}

/** Something that happened in the demo's past. Scenes of all features are played in time order. */
export interface Scene {
  hoursAgo: number;
  play(stage: Stage): Promise<unknown>;
}
