import type { FeatureModule } from '../core';
import { permissions } from './permissions';
import { SetDiffResolver } from './set-diff.resolver';
import { VersionDiffResolver } from './version-diff.resolver';

export { SettingChange, SettingsDiff, UnknownSetting } from './setting-change.type';

export const historyModule: FeatureModule = {
  resolvers: [VersionDiffResolver, SetDiffResolver],
  permissions,
};
