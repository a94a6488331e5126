import type { FeatureModule } from '../core';

export const downloadsModule: FeatureModule = { permissions: [] };
