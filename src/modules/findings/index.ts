import type { FeatureModule } from '../core';

export const findingsModule: FeatureModule = { permissions: [] };
