import { MINUTE } from '../../src/platform/clock';
import type * as op from '../generated/operations';
import { overviewOf } from '../support/verdicts';
import { checkInvariants } from './invariants';
import { namesOf, STANDARD, TYPES } from './model';
import type { World } from './world';

const MOST_STEPS = 15;

const refresh = (world: World) =>
  world.model.isConnected ? world.backUp(null) : world.import(TYPES, 0);
const compareAfresh = (world: World) =>
  world.model.isConnected ? world.compare() : refresh(world);

async function dismissRuns(world: World) {
  for (const { id } of (await overviewOf(world.workspace)).askingRuns) await world.dismiss(id);
}

/** The step that each concern offers. */
const REMEDIES: Partial<Record<op.TenantConcern, (world: World) => Promise<unknown>>> = {
  BACKUP_ABSENT: refresh,
  BACKUP_STALE: refresh,
  BACKUP_DEGRADED: refresh,
  NO_FULL_BACKUP: refresh,
  POLICIES_LOST: refresh,
  CONNECTION_FAILED: (world) => world.enterSecret(true),
  PERMISSION_MISSING: refresh,
  RECOVERY_WEAKENED: (world) => world.restore(world.model.failedRestore!, 'really'),
  RECOVERY_UNVALIDATED: (world) => (world.edit(['A'], 9), world.restore('A', 'really')),
  COMPARE_ATTENTION: compareAfresh,
  LAPSED_GOVERNANCE: compareAfresh,
  EXPIRING_GOVERNANCE: compareAfresh,
  OVERDUE_FINDINGS: compareAfresh,
  HIGH_SEVERITY_FINDINGS: compareAfresh,
  OPEN_DRIFT: compareAfresh,
  FAILED_OPERATION: dismissRuns,
  OPERATION_FOLLOW_UP: dismissRuns,
};

/** Mends the causes, then takes the step of the gravest concern until none is left. */
export async function mendAndFollowSteps(world: World) {
  world.edit(namesOf(TYPES), STANDARD);
  world.model.refused.clear();
  if (world.model.isSecretWrong) await world.enterSecret(true);

  const taken: string[] = [];
  while (taken.length < MOST_STEPS) {
    const { isCalm, pressing } = await overviewOf(world.workspace);
    if (isCalm) return;
    taken.push(pressing[0]);
    world.app.clock.advance(MINUTE);
    await REMEDIES[pressing[0]]?.(world);
    await checkInvariants(world);
  }
  throw new Error(`The workspace is not calm after the steps for ${taken.join(', ')}.`);
}
