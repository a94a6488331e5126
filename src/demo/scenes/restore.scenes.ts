import type { Scene } from '../stage';

export const restoreScenes: Scene[] = [];
