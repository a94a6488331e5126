import { can, Capability, open, openConnections, openTypes, type Permissions } from '../core';
import { FoundSetting, SettingMatch } from './setting-search.type';

export const permissions: Permissions[] = [
  {
    Workspace: { settingSearch: can(Capability.READ_POLICIES) },
    SettingSearch: {
      '*': open,
      matches: open,
      tenantsWithoutBackup: open,
      tenantsNotIndexed: open,
      tenantsSearchedInPart: open,
    },
    SettingMatch: { '*': open, tenant: open, policyVersion: open },
  },
  openTypes(FoundSetting),
  openConnections(SettingMatch),
];
