import type { FeatureModule } from '../core';

export const diagnosticsModule: FeatureModule = { permissions: [] };
