import type { FeatureModule } from '../core';

export const restoresModule: FeatureModule = { permissions: [] };
