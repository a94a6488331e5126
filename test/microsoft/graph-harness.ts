import { findPolicyType, POLICY_TYPES, type PolicySnapshot } from '../../src/intune';
import { GraphGateway, MicrosoftCloud, readTenant } from '../../src/microsoft';
import { Simulator, type SimulatedTenant } from '../../src/simulator';
import { InstantTimer } from '../support/time';

export const typeOf = (key: string) => findPolicyType(key)!;

/** A gateway and a simulator on one instant timer, with no database. */
export class GraphHarness {
  timer!: InstantTimer;
  simulator!: Simulator;
  tenant!: SimulatedTenant;
  private gateways: GraphGateway[] = [];

  async start() {
    this.timer = new InstantTimer();
    this.simulator = await Simulator.start(() => this.timer.now());
    this.tenant = this.simulator.addTenant();
  }

  async stop() {
    await this.simulator.stop();
    await Promise.all(this.gateways.splice(0).map((gateway) => gateway.close()));
  }

  client(tenant = this.tenant, timeoutMs?: number) {
    const { url } = this.simulator;
    const gateway = new GraphGateway({
      graphUrl: url,
      loginUrl: url,
      timer: this.timer,
      timeoutMs,
    });
    this.gateways.push(gateway);
    return gateway.clientFor({
      cloud: MicrosoftCloud.GLOBAL,
      directoryId: tenant.directoryId,
      clientId: tenant.app.clientId,
      credential: { kind: 'secret', secret: tenant.app.secret },
    });
  }

  async snapshots(tenant = this.tenant, types = POLICY_TYPES) {
    const snapshots: PolicySnapshot[] = [];
    await readTenant(this.client(tenant), types, async (readings) => {
      snapshots.push(...readings.map(({ snapshot }) => snapshot));
    });
    return snapshots;
  }
}

export function useGraph() {
  const graph = new GraphHarness();
  beforeEach(() => graph.start());
  afterEach(() => graph.stop());
  return graph;
}
