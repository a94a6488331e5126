import type { FeatureModule } from '../core';

export const retentionModule: FeatureModule = { permissions: [] };
