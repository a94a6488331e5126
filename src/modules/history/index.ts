import type { FeatureModule } from '../core';

export const historyModule: FeatureModule = { permissions: [] };
