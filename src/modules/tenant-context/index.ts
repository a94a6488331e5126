import type { FeatureModule } from '../core';

export const tenantContextModule: FeatureModule = { permissions: [] };
