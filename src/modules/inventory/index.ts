import type { FeatureModule } from '../core';

export const inventoryModule: FeatureModule = { permissions: [] };
