import assert from 'node:assert/strict';
import type { Teardown } from '../../src/server/teardown';
import { millisecondsOf, type Figure } from '../support/figure';
import { assertWhole } from './assert-whole';
import { plantDrift } from './plant-drift';
import { Rig, type RigTenant } from './rig';
import { megabytes, seconds } from './units';

const SMALL = 500;
const LARGE = 5000;
const TARGET = { ratio: 11, peakBytes: 500e6 };

interface Measurement {
  milliseconds: number;
  cpuMilliseconds: number;
  peakBytes: number;
  backupCalls: number;
  findingCount: number;
}

/**
 * How the product's own work grows with a tenant. There is no latency and no pacing: with them,
 * the larger tenant would only be timing Microsoft's limit.
 */
export async function* scaleBenchmark(teardown: Teardown): AsyncIterable<Figure> {
  const rig = await Rig.create(teardown);
  await rig.restartWorkers(1, { paced: false });
  const small = await measure(rig, SMALL);
  const large = await measure(rig, LARGE);
  const ratio = large.milliseconds / small.milliseconds;
  yield {
    work: `Backing up ${LARGE} policies and comparing them with another tenant's, unthrottled`,
    measured: describe(large),
    baseline: `${SMALL} policies: ${describe(small)}`,
    outcome:
      `${ratio.toFixed(1)} times as long, in ${megabytes(large.peakBytes)}; ` +
      `at most ${TARGET.ratio}, within ${megabytes(TARGET.peakBytes)}`,
    isMet: ratio <= TARGET.ratio && large.peakBytes <= TARGET.peakBytes,
  };
}

async function measure(rig: Rig, policyCount: number): Promise<Measurement> {
  // From another directory, so that no pair can be settled by its hash and each is diffed.
  const source = await rig.addTenant(policyCount);
  const { tenantId, microsoft } = await rig.addTenant(policyCount);
  await rig.settle();
  const baselineProfileId = await captureBaseline(rig, source);
  await rig.api.mutate('assignBaseline', { baselineProfileId, tenantId });
  const planted = plantDrift(microsoft);

  await rig.restartWorkers(1, { paced: false });
  const cpuBefore = await rig.workerCpuMilliseconds();
  const callsBefore = microsoft.calls.length;
  const runs = { backup: '', compare: '', backupCalls: 0 };
  const milliseconds = await millisecondsOf(async () => {
    runs.backup = await rig.run('startBackup', { tenantId });
    runs.backupCalls = microsoft.calls.length - callsBefore;
    runs.compare = await rig.run('compareBaseline', { tenantId });
    await rig.settle();
  });
  const cpuMilliseconds = (await rig.workerCpuMilliseconds()) - cpuBefore;
  const peakBytes = await rig.workerPeakBytes();

  await assertWhole(rig, runs.backup, microsoft);
  assert.deepEqual(await findingsOf(rig, runs.compare), planted.toSorted());
  const { backupCalls } = runs;
  return { milliseconds, cpuMilliseconds, peakBytes, backupCalls, findingCount: planted.length };
}

async function captureBaseline(rig: Rig, { tenantId }: RigTenant): Promise<string> {
  const { baselineProfile } = await rig.api.mutate<{ baselineProfile: { id: string } }>(
    'createBaselineProfile',
    { workspaceId: rig.workspaceId, name: tenantId, reportUnexpected: true },
    'baselineProfile { id }',
  );
  await rig.run('captureBaseline', { baselineProfileId: baselineProfile.id, tenantId });
  return baselineProfile.id;
}

async function findingsOf({ installation }: Rig, runId: string): Promise<string[]> {
  const { rows } = await installation.sql.query<{ finding: string }>(
    `SELECT change_kind || ' ' || subject_name AS finding FROM findings
     WHERE tenant_id = (SELECT tenant_id FROM operation_runs WHERE id = $1)`,
    [runId],
  );
  return rows.map(({ finding }) => finding).sort();
}

function describe(measurement: Measurement): string {
  const { milliseconds, cpuMilliseconds, peakBytes, backupCalls, findingCount } = measurement;
  return (
    `${seconds(milliseconds)}, ${seconds(cpuMilliseconds)} of the worker's CPU, ` +
    `${megabytes(peakBytes)} at its peak, ${backupCalls} calls a backup, ${findingCount} findings`
  );
}
