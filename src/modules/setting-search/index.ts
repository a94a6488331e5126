import type { FeatureModule } from '../core';

export const settingSearchModule: FeatureModule = { permissions: [] };
