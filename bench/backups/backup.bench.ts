import type { Teardown } from '../../src/server/teardown';
import { median, millisecondsOf, type Figure } from '../support/figure';
import { assertWhole } from './assert-whole';
import { Rig, type RigTenant } from './rig';
import { storedBytes, type StoredBytes } from './stored-bytes';
import { kilobytes, seconds } from './units';

const POLICIES = 497;
const ROUND_TRIP_MS = 100;
const INTUNE_CALL_LIMIT = 1000;
/** Files grow a page at a time, so one small backup alone would be measured coarsely. */
const TENANTS = 3;
const TARGET = { milliseconds: 3400, callsEach: 2, regrowth: 0.03 };

interface Backup {
  milliseconds: number;
  cpuMilliseconds: number;
  calls: number;
}

/** A tenant's first backup under Microsoft's limits, and what backing it up unchanged adds. */
export async function* backupBenchmark(teardown: Teardown): AsyncIterable<Figure> {
  const rig = await Rig.create(teardown);
  const empty = await rig.addTenant(0);
  const tenants: RigTenant[] = [];
  while (tenants.length < TENANTS) tenants.push(await rig.addTenant(POLICIES));
  await rig.restartWorkers(1, { paced: false });
  await rig.settle();

  await rig.restartWorkers(1);
  rig.simulator.latencyMs = ROUND_TRIP_MS;
  for (const { microsoft } of [empty, ...tenants]) {
    microsoft.callLimit = INTUNE_CALL_LIMIT;
    microsoft.limitsConditionalAccess = true;
  }
  const floor = await backUp(rig, empty);
  const first = await backUpEach(rig, tenants);
  yield speedFigure(first.backups, floor);

  // Two backups within 20 seconds would wait for the limit, which changes nothing that is stored.
  await rig.restartWorkers(1, { paced: false });
  rig.simulator.latencyMs = 0;
  for (const { microsoft } of tenants) {
    microsoft.callLimit = Infinity;
    microsoft.limitsConditionalAccess = false;
  }
  const again = await backUpEach(rig, tenants);
  yield regrowthFigure(first.bytesEach, again.bytesEach);
}

async function backUpEach(
  rig: Rig,
  tenants: readonly RigTenant[],
): Promise<{ backups: Backup[]; bytesEach: StoredBytes }> {
  const before = await storedBytes(rig.installation.sql);
  const backups: Backup[] = [];
  for (const tenant of tenants) backups.push(await backUp(rig, tenant));
  const after = await storedBytes(rig.installation.sql);
  const gainOf = (part: keyof StoredBytes): number => (after[part] - before[part]) / tenants.length;
  return { backups, bytesEach: { all: gainOf('all'), search: gainOf('search') } };
}

async function backUp(rig: Rig, { tenantId, microsoft }: RigTenant): Promise<Backup> {
  const callsBefore = microsoft.calls.length;
  const cpuBefore = await rig.workerCpuMilliseconds();
  let runId = '';
  const milliseconds = await millisecondsOf(async () => {
    runId = await rig.run('startBackup', { tenantId });
  });
  await rig.settle();
  const cpuMilliseconds = (await rig.workerCpuMilliseconds()) - cpuBefore;
  await assertWhole(rig, runId, microsoft);
  return { milliseconds, cpuMilliseconds, calls: microsoft.calls.length - callsBefore };
}

function speedFigure(backups: readonly Backup[], floor: Backup): Figure {
  const times = backups.map((backup) => backup.milliseconds);
  const calls = Math.max(...backups.map((backup) => backup.calls));
  const callsEach = calls / POLICIES;
  const cpu = median(backups.map((backup) => backup.cpuMilliseconds));
  return {
    work: `Backing up ${POLICIES} policies at ${ROUND_TRIP_MS} ms a round trip`,
    measured:
      `${seconds(median(times))} (median of ${times.map(seconds).join(', ')}), ${calls} calls, ` +
      `${seconds(cpu)} of the worker's CPU with indexing`,
    baseline:
      `an empty tenant: ${seconds(floor.milliseconds)}, ${floor.calls} calls. ` +
      'Quoted, not measured here: IntuneCD 2.4.0 took 10.2 s and 2.9 calls a policy',
    outcome:
      `${seconds(median(times))} and ${callsEach.toFixed(2)} calls a policy; ` +
      `at most ${seconds(TARGET.milliseconds)} and ${TARGET.callsEach}`,
    isMet: median(times) <= TARGET.milliseconds && callsEach <= TARGET.callsEach,
  };
}

function regrowthFigure(first: StoredBytes, again: StoredBytes): Figure {
  const describe = (bytes: number): string =>
    `${kilobytes(bytes)}, ${Math.round(bytes / POLICIES)} bytes a policy`;
  const regrowth = again.all / first.all;
  return {
    work: 'Backing up an unchanged tenant again',
    measured: describe(again.all),
    baseline: `the first backup: ${describe(first.all)}; ${kilobytes(first.search)} of it for search`,
    outcome: `${(regrowth * 100).toFixed(1)}% more; at most ${TARGET.regrowth * 100}%`,
    isMet: regrowth <= TARGET.regrowth,
  };
}
