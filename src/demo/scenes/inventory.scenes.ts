import type { Scene } from '../stage';

export const inventoryScenes: Scene[] = [];
