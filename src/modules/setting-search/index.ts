import type { FeatureModule } from '../core';
import { tenantFieldOf } from '../tenants';
import { catchUpOnIndexing, indexSettings } from './indexing.job';
import { permissions } from './permissions';
import { IndexedBackupSet, SettingIndexEntry } from './setting-index.entity';
import {
  SettingMatchResolver,
  SettingSearchResolver,
  WorkspaceSettingSearchResolver,
} from './setting-search.resolver';
import { SettingMatch } from './setting-search.type';

export const settingSearchModule: FeatureModule = {
  entities: [SettingIndexEntry, IndexedBackupSet],
  resolvers: [
    WorkspaceSettingSearchResolver,
    SettingSearchResolver,
    SettingMatchResolver,
    tenantFieldOf(SettingMatch),
  ],
  jobs: [indexSettings, catchUpOnIndexing],
  permissions,
};
