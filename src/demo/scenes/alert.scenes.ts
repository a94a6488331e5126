import type { Scene } from '../stage';

export const alertScenes: Scene[] = [];
