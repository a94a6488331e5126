import type { FeatureModule } from '../core';

export const exportsModule: FeatureModule = { permissions: [] };
