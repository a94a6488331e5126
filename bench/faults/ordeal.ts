import { setMaxListeners } from 'node:events';
import { SECOND } from '../../src/platform/clock';
import { seededRandom, type Random } from '../support/seeded-random';
import { GraphFaults } from './graph-faults';
import { Load } from './load';
import { pause, until } from './pace';
import { Saboteur, type Outage } from './saboteur';
import type { Scene } from './scene';
import { Tally } from './tally';
import { Witness } from './witness';

const GRAPH_LATENCY_MS = 30;
const RECOVERY_LIMIT_MS = 300 * SECOND;

/** A job that was replaced while a dead worker held it stays in the queue, with no attempts left. */
export const LIVE_JOBS =
  'graphile_worker.jobs WHERE attempts < max_attempts OR locked_at IS NOT NULL';

/** What happened, for the checks to judge. */
export interface Ordeal extends Scene {
  startedAt: number;
  endedAt: number;
  struck: Tally;
  outages: Outage[];
  load: Load;
  witness: Witness;
  /** Rows of the queue as they were along the way, since a job that succeeds leaves none. */
  jobsSeen: Set<string>;
}

/** Load and faults for so many seconds, and then time to recover with nobody's help. */
export async function endure(scene: Scene, seed: number, seconds: number): Promise<Ordeal> {
  const { simulator, installation, customers, api } = scene;
  const signal = AbortSignal.timeout(seconds * SECOND);
  setMaxListeners(0, signal);
  const startedAt = Date.now();
  // Each actor has a stream of its own, so that its choices do not depend on the others' timing.
  const seeds = seededRandom(seed);
  const stream = (): Random => seededRandom(seeds(0, 2 ** 30));

  const struck = new Tally();
  const graphFaults = new GraphFaults(stream(), struck);
  const saboteur = new Saboteur(scene, stream(), struck);
  const witness = new Witness(api.url, installation.ownerToken);
  const load = new Load(scene, witness, signal);
  const jobsSeen = new Set<string>();

  simulator.latencyMs = GRAPH_LATENCY_MS;
  simulator.afterWrite = (tenant) => {
    customers.find(({ microsoft }) => microsoft === tenant)?.truth.observe();
    saboteur.hearOfWrite();
  };
  for (const customer of customers) graphFaults.afflict(customer);

  async function sampleQueue(): Promise<void> {
    const sql = 'SELECT queued::text AS job FROM graphile_worker._private_jobs AS queued';
    while (!signal.aborted) {
      const jobs = await installation.sql.query<{ job: string }>(sql).catch(() => null);
      for (const { job } of jobs?.rows ?? []) jobsSeen.add(job);
      await pause(250, signal);
    }
  }

  await Promise.all([
    saboteur.work(signal),
    sampleQueue(),
    load.watchDashboards(stream()),
    // A tenant runs two things at once, so the first is left to its restores.
    ...customers.slice(1).map((customer) => load.startRuns(customer, stream())),
    ...customers.slice(0, -1).map((customer) => load.keepRestoring(customer)),
  ]);
  const endedAt = Date.now();

  for (const { microsoft } of customers) microsoft.faults.clear();
  await until(() => isAtRest(scene), AbortSignal.timeout(RECOVERY_LIMIT_MS));
  const { outages } = saboteur;
  return { ...scene, startedAt, endedAt, struck, outages, load, witness, jobsSeen };
}

async function isAtRest({ installation }: Scene): Promise<boolean> {
  const { rowCount } = await installation.sql.query(
    `SELECT FROM operation_runs WHERE status <> 'COMPLETED'
     UNION ALL SELECT FROM ${LIVE_JOBS}`,
  );
  return rowCount === 0;
}
