import type { FeatureModule } from '../core';

export const notificationsModule: FeatureModule = { permissions: [] };
