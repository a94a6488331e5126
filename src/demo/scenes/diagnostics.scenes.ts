import type { Scene } from '../stage';

export const diagnosticsScenes: Scene[] = [];
