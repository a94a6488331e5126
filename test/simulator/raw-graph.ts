import { Simulator, stockBuiltIns, stockEveryType } from '../../src/simulator';
import type { GraphObject, SimulatedTenant } from '../../src/simulator';

export const DEVICE = 'deviceManagement';
export const APPS = 'deviceAppManagement';
export const ACCESS = 'identity/conditionalAccess';

interface Reply {
  status: number;
  headers: Headers;
  body: GraphObject & { id: string; value: GraphObject[]; error?: { message: string } };
}

/** Plain HTTP to a stocked tenant, so that these tests owe nothing to the product's client. */
export class RawGraph {
  private token?: string;

  constructor(
    private readonly url: string,
    readonly tenant: SimulatedTenant,
  ) {
    stockEveryType(tenant);
    stockBuiltIns(tenant);
  }

  /** In the path, `{Some name}` stands for the id of the object with that name. */
  async send(method: string, path: string, body?: unknown, headers = {}): Promise<Reply> {
    this.token ??= await this.signIn();
    const resolved = path.replace(/(\w+)\/\{(.+?)\}/, (_match, key: string, name: string) => {
      return `${key}/${this.idOf(key, name)}`;
    });
    const response = await fetch(`${this.url}/beta/${resolved}`, {
      method,
      headers: {
        authorization: `Bearer ${this.token}`,
        'content-type': 'application/json',
        ...headers,
      },
      body: JSON.stringify(body),
    });
    const content = JSON.parse((await response.text()) || '{}') as Reply['body'];
    return { status: response.status, headers: response.headers, body: content };
  }

  async get(path: string) {
    return (await this.send('GET', path)).body;
  }

  idOf(key: string, name: string) {
    const objects = [...this.tenant.objects(key).values()];
    return objects.find((object) => (object.name ?? object.displayName) === name)!.id as string;
  }

  private async signIn() {
    const { directoryId, app } = this.tenant;
    const body = new URLSearchParams({
      grant_type: 'client_credentials',
      client_id: app.clientId,
      client_secret: app.secret,
      scope: 'https://graph.microsoft.com/.default',
    });
    const url = `${this.url}/${directoryId}/oauth2/v2.0/token`;
    const response = await fetch(url, { method: 'POST', body });
    return ((await response.json()) as { access_token: string }).access_token;
  }
}

/** One simulator for a test file, with a clock that stands still. Each call makes a tenant. */
export function useRawGraph() {
  let simulator: Simulator;
  beforeAll(async () => {
    simulator = await Simulator.start(() => 0);
  });
  afterAll(() => simulator.stop());
  return () => new RawGraph(simulator.url, simulator.addTenant());
}
