import type { FeatureModule } from '../core';

export const schedulesModule: FeatureModule = { permissions: [] };
