import { chooseWorkspace, workspaces } from '../modules/access';
import { systemContext, type Services } from '../modules/core';
import { HOUR } from '../platform/clock';
import type { Simulator } from '../simulator';
import { accessScenes } from './scenes/access.scenes';
import { backupScenes } from './scenes/backup.scenes';
import { inventoryScenes } from './scenes/inventory.scenes';
import { lossScenes } from './scenes/loss.scenes';
import { scheduleScenes } from './scenes/schedule.scenes';
import { restoreScenes } from './scenes/restore.scenes';
import { baselineScenes } from './scenes/baseline.scenes';
import { reviewScenes } from './scenes/review.scenes';
import { alertScenes } from './scenes/alert.scenes';
import { diagnosticsScenes } from './scenes/diagnostics.scenes';
import { Stage, type Scene } from './stage';

const SCENES: readonly Scene[] = [
  ...accessScenes,
  ...backupScenes,
  ...lossScenes,
  ...diagnosticsScenes,
  ...alertScenes,
  ...reviewScenes,
  ...baselineScenes,
  ...restoreScenes,
  ...scheduleScenes,
  ...inventoryScenes,
];

export interface DemoParts {
  services: Services;
  simulator: Simulator;
  ownerToken: string;
  /** Puts the services' clock this many milliseconds before the present. */
  setBehind: (milliseconds: number) => void;
}

/** Fills a fresh installation by running the real pipeline against the simulator. */
export async function playDemo(parts: DemoParts): Promise<Stage> {
  const { services, simulator, ownerToken, setBehind } = parts;
  const workspace = await chooseWorkspace(systemContext(services));
  const stage = new Stage(services, simulator, ownerToken, workspaces.globalId(workspace.id));
  for (const scene of SCENES.toSorted((a, b) => b.hoursAgo - a.hoursAgo)) {
    setBehind(scene.hoursAgo * HOUR);
    await scene.play(stage);
  }
  setBehind(0);
  return stage;
}
