import type { Scene } from '../stage';

export const reviewScenes: Scene[] = [];
