import type { FeatureModule } from '../core';

export const dashboardsModule: FeatureModule = { permissions: [] };
