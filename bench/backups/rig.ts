import assert from 'node:assert/strict';
import { setTimeout as pause } from 'node:timers/promises';
import { fromGlobalId } from '../../src/platform/ids';
import type { Teardown } from '../../src/server/teardown';
import { Simulator, type SimulatedTenant } from '../../src/simulator';
import type { ApiClient } from '../support/api-client';
import { Installation } from '../support/installation';
import { stockPolicies } from '../support/stock-policies';
import { MeasuredWorker, type WorkerOptions } from './measured-worker';

const POLL_MS = 25;
const PATIENCE_MS = 600_000;

export interface RigTenant {
  /** The global id. */
  tenantId: string;
  microsoft: SimulatedTenant;
}

/** A server with one workspace, and the simulator that it takes for Microsoft. */
export class Rig {
  private workers: MeasuredWorker[] = [];

  private constructor(
    readonly simulator: Simulator,
    readonly installation: Installation,
    readonly api: ApiClient,
    readonly workspaceId: string,
  ) {}

  static async create(teardown: Teardown): Promise<Rig> {
    const simulator = await Simulator.start();
    teardown.add(() => simulator.stop());
    const installation = await Installation.create(simulator.url, teardown);
    const { api } = await installation.serve();
    const { workspace } = await api.mutate<{ workspace: { id: string } }>(
      'createWorkspace',
      { name: 'Benchmark' },
      'workspace { id }',
    );
    return new Rig(simulator, installation, api, workspace.id);
  }

  /** Connecting queues a check of the connection, which `settle` waits for. */
  async addTenant(policyCount: number): Promise<RigTenant> {
    const microsoft = this.simulator.addTenant();
    stockPolicies(microsoft, policyCount);
    // Stocking can outlast an idle connection, whose closing must be heard before it is reused.
    await pause(POLL_MS);
    const { directoryId, app } = microsoft;
    const { tenant } = await this.api.mutate<{ tenant: { id: string } }>(
      'createTenant',
      { workspaceId: this.workspaceId, name: directoryId, externalId: directoryId },
      'tenant { id }',
    );
    const credential = { clientId: app.clientId, clientSecret: app.secret };
    await this.api.mutate('connectTenant', { tenantId: tenant.id, ...credential });
    return { tenantId: tenant.id, microsoft };
  }

  /** Replaces the workers. New ones have no past: no calls counted, and no peak of memory. */
  async restartWorkers(count: number, options?: WorkerOptions): Promise<void> {
    await Promise.all(this.workers.map((worker) => worker.stop()));
    const start = (): Promise<MeasuredWorker> => MeasuredWorker.start(this.installation, options);
    this.workers = await Promise.all(Array.from({ length: count }, start));
  }

  async workerCpuMilliseconds(): Promise<number> {
    const each = await Promise.all(this.workers.map((worker) => worker.cpuMilliseconds()));
    return each.reduce((sum, milliseconds) => sum + milliseconds, 0);
  }

  async workerPeakBytes(): Promise<number> {
    return Math.max(...(await Promise.all(this.workers.map((worker) => worker.peakBytes()))));
  }

  /** Sends a mutation that starts a run, and returns the run's id in the database. */
  async start(mutation: string, input: object): Promise<string> {
    const { operationRun } = await this.api.mutate<{ operationRun: { id: string } }>(
      mutation,
      input,
      'operationRun { id }',
    );
    return fromGlobalId(operationRun.id)?.id ?? assert.fail('The run has no id.');
  }

  /** Starts a run and waits for it to succeed. */
  async run(mutation: string, input: object): Promise<string> {
    const runId = await this.start(mutation, input);
    await this.succeeded([runId]);
    return runId;
  }

  /** Waits for the runs to end, and fails unless each succeeded at its first attempt. */
  async succeeded(runIds: string[]): Promise<void> {
    await this.untilNone(`operation_runs WHERE id = ANY($1) AND status <> 'COMPLETED'`, [runIds]);
    const { rows } = await this.installation.sql.query(
      `SELECT type, outcome, reason_code, attempt_count FROM operation_runs
       WHERE id = ANY($1) AND (outcome <> 'SUCCEEDED' OR attempt_count > 1)`,
      [runIds],
    );
    assert.deepEqual(rows, [], `Some runs did not succeed: ${JSON.stringify(rows)}`);
  }

  /** Waits for all queued work, such as the indexing that follows a backup. */
  settle(): Promise<void> {
    return this.untilNone('graphile_worker.jobs');
  }

  private async untilNone(rows: string, parameters: unknown[] = []): Promise<void> {
    const deadline = performance.now() + PATIENCE_MS;
    const query = `SELECT FROM ${rows} LIMIT 1`;
    while ((await this.installation.sql.query(query, parameters)).rowCount) {
      assert(performance.now() < deadline, `Gave up waiting for ${rows}.`);
      await pause(POLL_MS);
    }
  }
}
