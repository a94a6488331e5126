import type { FeatureModule } from '../core';

export const baselinesModule: FeatureModule = { permissions: [] };
