import type { Scene } from '../stage';

export const scheduleScenes: Scene[] = [];
