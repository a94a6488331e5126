import type { FeatureModule } from '../core';

export const liveModule: FeatureModule = { permissions: [] };
