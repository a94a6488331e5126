import type { FeatureModule } from '../core';

export const reviewsModule: FeatureModule = { permissions: [] };
