import { DateTime } from 'luxon';
import { backUp } from '../../src/demo/scenes/backup.scenes';
import { failToRepair, repair } from '../../src/demo/scenes/restore.scenes';
import { draftReview } from '../../src/demo/scenes/review.scenes';
import { DemoClock, Stage } from '../../src/demo/stage';
import { chooseWorkspace, issueFirstToken, workspaces } from '../../src/modules/access';
import { assignBaseline, baselineProfiles, captureBaseline } from '../../src/modules/baselines';
import { createBaselineProfile } from '../../src/modules/baselines';
import { systemContext, type Services } from '../../src/modules/core';
import { startInventorySync } from '../../src/modules/inventory';
import { createSchedule, ScheduleFrequency } from '../../src/modules/schedules';
import { HOUR } from '../../src/platform/clock';
import { drainJobs, runPeriodicJobs } from '../../src/server/worker';
import { COLLECTION_KEYS, type SimulatedTenant, type Simulator } from '../../src/simulator';
import { stockPolicies } from '../support/stock-policies';

export const PER_TENANT = { policies: 200, backupSets: 7, findings: 50, runs: 100 };

/** Each is named after the state that it ends in. Every tenant of a fleet is a copy of one. */
export const MODELS = ['Healthy', 'Drifting', 'Degraded', 'Stale', 'Weakened'];

const EXPIRED_SECRET = 7000222;
const CATALOG = 'configurationPolicies';

/** Takes the model tenants through two days of the real pipeline. Returns the workspace's id. */
export async function playModelTenants(
  services: Services,
  simulator: Simulator,
  clock: DemoClock,
): Promise<string> {
  const goTo = (hoursAgo: number): number => (clock.behindMs = hoursAgo * HOUR);
  const fireSchedules = (): Promise<void> =>
    runPeriodicJobs(services).then(() => drainJobs(services));

  goTo(50);
  const stage = await openStage(services, simulator);
  const microsoftOf = (name: string): SimulatedTenant => stage.tenant(name).microsoft;
  for (const name of MODELS) fill((await stage.addTenant(name)).microsoft);
  await assignBaselineToAll(stage);
  const mends = new Map(MODELS.map((name) => [name, letDrift(microsoftOf(name))]));
  await backUp(stage, ...MODELS);

  // Every tenant has a failure in its past that a later success has cleared.
  for (const name of MODELS) {
    for (const refusal of [EXPIRED_SECRET, undefined]) {
      microsoftOf(name).app.refusal = refusal;
      await stage.act((context) => startInventorySync(context, stage.tenant(name)));
    }
  }

  goTo(27);
  for (const name of MODELS) await scheduleDaily(stage, name);
  goTo(26);
  await fireSchedules();

  goTo(20);
  await repair(stage, 'Healthy');
  await repair(stage, 'Drifting');
  await failToRepair(stage, 'Weakened');
  for (const name of ['Healthy', 'Weakened']) mends.get(name)?.();
  microsoftOf('Stale').app.refusal = EXPIRED_SECRET;
  const { groups } = microsoftOf('Degraded');
  groups.delete([...groups.keys()].at(-1) ?? '');

  goTo(2);
  await fireSchedules();
  for (const name of MODELS) await draftReview(stage, name);
  goTo(0);
  return stage.workspaceId;
}

async function openStage(services: Services, simulator: Simulator): Promise<Stage> {
  const context = systemContext(services);
  await issueFirstToken(context);
  const workspaceId = workspaces.globalId((await chooseWorkspace(context)).id);
  return new Stage(services, simulator, services.settings.bootstrapToken ?? '', workspaceId);
}

function fill(tenant: SimulatedTenant): void {
  const present = COLLECTION_KEYS.reduce((sum, key) => sum + tenant.objects(key).size, 0);
  stockPolicies(tenant, PER_TENANT.policies - present);
}

async function assignBaselineToAll(stage: Stage): Promise<void> {
  const { workspaceId } = stage;
  const profile = await stage.act((context) =>
    createBaselineProfile(context, {
      workspaceId,
      name: 'Standard',
      policyTypes: [CATALOG],
      compareAssignments: false,
    }),
  );
  const baselineProfileId = baselineProfiles.globalId(profile.id);
  const target = (name: string): { baselineProfileId: string; tenantId: string } => ({
    baselineProfileId,
    tenantId: stage.tenant(name).tenantId,
  });
  await stage.act((context) => captureBaseline(context, target('Healthy')));
  for (const name of MODELS) await stage.act((context) => assignBaseline(context, target(name)));
}

/** Takes a setting out of some policies, and returns a function that puts it back. */
function letDrift(tenant: SimulatedTenant): () => void {
  const originals = [...tenant.objects(CATALOG)].slice(-PER_TENANT.findings);
  for (const [id, { settings }] of originals) {
    tenant.patch(CATALOG, id, { settings: (settings as unknown[]).slice(1) });
  }
  return () => originals.forEach(([, policy]) => tenant.put(CATALOG, policy));
}

/** Its first slot is just under an hour away. */
async function scheduleDaily(stage: Stage, name: string): Promise<void> {
  await stage.act((context) =>
    createSchedule(context, {
      tenantId: stage.tenant(name).tenantId,
      name: 'Daily backup',
      frequency: ScheduleFrequency.DAILY,
      timeOfDay: DateTime.fromJSDate(context.now).toUTC().plus({ hours: 1 }).toFormat('HH:mm'),
      timezone: 'UTC',
    }),
  );
}
