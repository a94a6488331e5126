import type { FeatureModule } from '../core';

export const alertsModule: FeatureModule = { permissions: [] };
