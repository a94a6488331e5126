import type { Scene } from '../stage';

export const baselineScenes: Scene[] = [];
