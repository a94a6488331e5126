import { cpus } from 'node:os';
import type { Teardown } from '../../src/server/teardown';
import { millisecondsOf, type Figure } from '../support/figure';
import { assertWhole } from './assert-whole';
import { Rig, type RigTenant } from './rig';
import { seconds } from './units';

const TENANTS = 100;
const POLICIES = 200;
const ROUND_TRIP_MS = 100;
/** Above this share of all cores, more workers can only take turns. */
const SATURATED = 0.8;

interface Measurement {
  milliseconds: number;
  workerCpuMilliseconds: number;
  simulatorCpuMilliseconds: number;
  /** The share of the machine's cores that was busy, with anything at all. */
  load: number;
}

/** A fleet's first backups, all asked for at once, by one worker process and then by two. */
export async function* workersBenchmark(teardown: Teardown): AsyncIterable<Figure> {
  const rig = await Rig.create(teardown);
  const one = await measure(rig, 1);
  const two = await measure(rig, 2);
  const bound =
    two.load > SATURATED
      ? "the machine's cores, which PostgreSQL and the simulator share"
      : "each process's job slots, which mostly wait for Graph";
  yield {
    work: `Backing up ${TENANTS} tenants of ${POLICIES} policies at ${ROUND_TRIP_MS} ms a round trip`,
    measured: `two worker processes: ${describe(two)}`,
    baseline: `one: ${describe(one)}`,
    outcome: `${(one.milliseconds / two.milliseconds).toFixed(2)} times as fast, bound by ${bound}`,
  };
}

async function measure(rig: Rig, workerCount: number): Promise<Measurement> {
  const tenants = await addFleet(rig);
  await rig.restartWorkers(workerCount);
  rig.simulator.latencyMs = ROUND_TRIP_MS;

  const runs: (RigTenant & { runId: string })[] = [];
  const workerCpuBefore = await rig.workerCpuMilliseconds();
  const ownCpuBefore = process.cpuUsage();
  const coresBefore = coreTimes();
  const milliseconds = await millisecondsOf(async () => {
    for (const tenant of tenants) {
      runs.push({
        ...tenant,
        runId: await rig.start('startBackup', { tenantId: tenant.tenantId }),
      });
    }
    await rig.settle();
    await rig.succeeded(runs.map(({ runId }) => runId));
  });
  const cores = coreTimes();
  const { user, system } = process.cpuUsage(ownCpuBefore);
  const workerCpuMilliseconds = (await rig.workerCpuMilliseconds()) - workerCpuBefore;

  for (const { runId, microsoft } of runs) await assertWhole(rig, runId, microsoft);
  return {
    milliseconds,
    workerCpuMilliseconds,
    simulatorCpuMilliseconds: (user + system) / 1000,
    load: 1 - (cores.idle - coresBefore.idle) / (cores.all - coresBefore.all),
  };
}

async function addFleet(rig: Rig): Promise<RigTenant[]> {
  rig.simulator.latencyMs = 0;
  await rig.restartWorkers(1, { paced: false });
  const tenants: RigTenant[] = [];
  while (tenants.length < TENANTS) tenants.push(await rig.addTenant(POLICIES));
  await rig.settle();
  return tenants;
}

function coreTimes(): { idle: number; all: number } {
  const total = { idle: 0, all: 0 };
  for (const { times } of cpus()) {
    total.idle += times.idle;
    total.all += times.idle + times.user + times.nice + times.sys + times.irq;
  }
  return total;
}

function describe(measurement: Measurement): string {
  const { milliseconds, workerCpuMilliseconds, simulatorCpuMilliseconds, load } = measurement;
  return (
    `${seconds(milliseconds)} with the cores ${Math.round(load * 100)}% busy; CPU of the workers ` +
    `${seconds(workerCpuMilliseconds)}, of the simulator ${seconds(simulatorCpuMilliseconds)}`
  );
}
