import type { FeatureModule } from '../core';

export const searchModule: FeatureModule = { permissions: [] };
