import { join } from 'node:path';
import { SECOND } from '../../src/platform/clock';
import type { Teardown } from '../../src/server/teardown';
import { Simulator } from '../../src/simulator';
import type { ApiClient } from '../support/api-client';
import { Installation } from '../support/installation';
import type { NodeProcess } from '../support/node-process';
import { seededRandom } from '../support/seeded-random';
import { AlertReceiver } from './alert-receiver';
import { Customer, STOCKED_TYPES } from './customer';
import { until } from './pace';

const CUSTOMERS = ['Contoso', 'Fabrikam', 'Northwind', 'Tailspin'];
const SET_UP_LIMIT_MS = 120 * SECOND;

/** Short timeouts, so that each recovery fits into the run many times. */
export const SETTINGS = {
  TENANTATLAS_LOG_LEVEL: 'debug',
  TENANTATLAS_GRAPH_TIMEOUT_SECONDS: '3',
  TENANTATLAS_WORKER_TIMEOUT_SECONDS: '4',
  TENANTATLAS_ALERT_ALLOWED_HOSTS: '127.0.0.1',
};

const PROBED = { ...SETTINGS, NODE_OPTIONS: `--require "${join(__dirname, 'heap-probe.js')}"` };

/** A healthy installation whose customers each have a backup, a baseline and alerts. */
export interface Scene {
  simulator: Simulator;
  installation: Installation;
  receiver: AlertReceiver;
  api: ApiClient;
  server: NodeProcess;
  /** Never killed, so that its memory can be judged. */
  steadyWorker: NodeProcess;
  /** The last one is alive. */
  doomedWorkers: NodeProcess[];
  workspaceId: string;
  customers: Customer[];
  /** By customer. It holds every policy, so restoring it creates those that were deleted. */
  firstSetIds: Map<Customer, string>;
}

type Created<Name extends string> = Record<Name, { id: string }>;

export async function setScene(seed: number, teardown: Teardown): Promise<Scene> {
  const simulator = await Simulator.start();
  teardown.add(() => simulator.stop());
  const customers = CUSTOMERS.map(
    (name, index) => new Customer(name, simulator.addTenant(), seededRandom(seed * 100 + index)),
  );
  const receiver = await AlertReceiver.start(teardown);
  const installation = await Installation.create(simulator.url, teardown);
  const [{ api, server }, steadyWorker, doomedWorker] = await Promise.all([
    installation.serve(PROBED),
    installation.startWorker({ ...PROBED, TENANTATLAS_WORKER_CONCURRENCY: '3' }),
    installation.startWorker(SETTINGS),
  ]);

  const workspaceId = await create(api, 'workspace', { name: 'Provider' });
  await addAlerts(api, workspaceId, receiver);
  const firstSetIds = new Map<Customer, string>();
  await Promise.all(
    customers.map(async (customer) => {
      firstSetIds.set(customer, await onboard(api, workspaceId, customer));
    }),
  );
  const processes = { server, steadyWorker, doomedWorkers: [doomedWorker] };
  const parts = { simulator, installation, receiver, api };
  return { ...parts, ...processes, workspaceId, customers, firstSetIds };
}

async function create(api: ApiClient, noun: string, input: object): Promise<string> {
  const name = `create${noun.charAt(0).toUpperCase()}${noun.slice(1)}`;
  return (await api.mutate<Created<'made'>>(name, input, `made: ${noun} { id }`)).made.id;
}

async function addAlerts(
  api: ApiClient,
  workspaceId: string,
  { url, signingKey }: AlertReceiver,
): Promise<void> {
  const signingSecret = `whsec_${signingKey.toString('base64')}`;
  const webhook = { workspaceId, name: 'Webhook', kind: 'WEBHOOK', url, signingSecret };
  const alertDestinationId = await create(api, 'alertDestination', webhook);
  for (const event of ['DRIFT_DETECTED', 'RUN_FAILED']) {
    const rule = { name: event, event, cooldownMinutes: 0, minimumSeverity: 'LOW' };
    await create(api, 'alertRule', { ...rule, alertDestinationId });
  }
}

/** Returns the id of the customer's first backup set. */
async function onboard(api: ApiClient, workspaceId: string, customer: Customer): Promise<string> {
  const { name, microsoft } = customer;
  const externalId = microsoft.directoryId;
  const tenantId = await create(api, 'tenant', { workspaceId, name, externalId });
  customer.id = tenantId;
  const { clientId, secret: clientSecret } = microsoft.app;
  await runToEnd(api, 'connectTenant', { tenantId, clientId, clientSecret });
  await api.mutate('setTenantWrites', { tenantId, enabled: true });
  const backupSetId = await runToEnd(api, 'startBackup', { tenantId, policyTypes: STOCKED_TYPES });

  const profile = { workspaceId, name, policyTypes: STOCKED_TYPES };
  const baselineProfileId = await create(api, 'baselineProfile', profile);
  await runToEnd(api, 'captureBaseline', { baselineProfileId, backupSetId });
  await api.mutate('assignBaseline', { baselineProfileId, tenantId });
  return backupSetId ?? '';
}

/** Returns the id of the set that the run made, if it made one. */
async function runToEnd(api: ApiClient, name: string, input: object): Promise<string | undefined> {
  const { run } = await api.mutate<Created<'run'>>(name, input, 'run: operationRun { id }');
  const read = async (): Promise<{ outcome: string; backupSet: { id: string } | null }> => {
    const query = 'query ($id: ID!) { run: operationRun(id: $id) { outcome backupSet { id } } }';
    return (await api.send<{ run: Awaited<ReturnType<typeof read>> }>(query, run)).run;
  };
  const hasEnded = async (): Promise<boolean> => (await read()).outcome !== 'PENDING';
  await until(hasEnded, AbortSignal.timeout(SET_UP_LIMIT_MS));
  const { outcome, backupSet } = await read();
  if (outcome !== 'SUCCEEDED') throw new Error(`Before any fault, ${name} was ${outcome}.`);
  return backupSet?.id;
}
