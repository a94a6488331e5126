import { randomUUID } from 'node:crypto';
import { APP_CATEGORIES } from './definitions';
import { textOf, type GraphObject } from './protocol';

/** Each list's path, and the permissions of which any one lets an app read it. */
export const DIRECTORY_LISTS = {
  servicePrincipals: {
    path: 'servicePrincipals',
    roles: ['Application.Read.All', 'Directory.Read.All'],
  },
  termsOfUse: { path: 'identityGovernance/termsOfUse/agreements', roles: ['Agreement.Read.All'] },
  authenticationContexts: {
    path: 'identity/conditionalAccess/authenticationContextClassReferences',
    roles: ['AuthenticationContext.Read.All', 'Policy.Read.ConditionalAccess'],
  },
  appCategories: {
    path: 'deviceAppManagement/mobileAppCategories',
    roles: ['DeviceManagementApps.Read.All'],
  },
  tunnelSites: {
    path: 'deviceManagement/microsoftTunnelSites',
    roles: ['DeviceManagementConfiguration.Read.All'],
  },
  vppTokens: {
    path: 'deviceAppManagement/vppTokens',
    roles: ['DeviceManagementServiceConfig.Read.All'],
  },
  enrollmentTokens: {
    path: 'deviceManagement/depOnboardingSettings',
    roles: ['DeviceManagementServiceConfig.Read.All'],
  },
};

export type DirectoryList = keyof typeof DIRECTORY_LISTS;

/** Microsoft's apps that have a service principal in every tenant. Many others have none. */
const FIRST_PARTY_APPS = {
  '00000002-0000-0ff1-ce00-000000000000': 'Office 365 Exchange Online',
  '00000003-0000-0ff1-ce00-000000000000': 'Office 365 SharePoint Online',
  '0000000a-0000-0000-c000-000000000000': 'Microsoft Intune',
  '797f4846-ba00-4fd7-ba43-dac1f8f63013': 'Windows Azure Service Management API',
};

/** The objects besides groups and users that policies point at, and that no backup holds. */
export class Directory {
  private readonly lists = new Map<DirectoryList, Map<string, GraphObject>>();

  constructor() {
    for (const [appId, name] of Object.entries(FIRST_PARTY_APPS)) {
      this.add('servicePrincipals', name, { appId });
    }
    for (const { id, displayName } of Object.values(APP_CATEGORIES)) {
      this.add('appCategories', displayName, { id });
    }
  }

  entries(list: DirectoryList): Map<string, GraphObject> {
    const entries = this.lists.get(list) ?? new Map<string, GraphObject>();
    this.lists.set(list, entries);
    return entries;
  }

  /** Returns the new entry's id. */
  add(list: DirectoryList, name: string, rest: GraphObject = {}): string {
    const nameProperty = list === 'enrollmentTokens' ? 'tokenName' : 'displayName';
    const entry = { id: randomUUID(), [nameProperty]: name, ...rest };
    this.entries(list).set(textOf(entry.id), entry);
    return entry.id;
  }

  /** Returns the app's id, which is not that of its service principal. */
  addApplication(displayName: string, appId: string = randomUUID()): string {
    this.add('servicePrincipals', displayName, { appId });
    return appId;
  }

  servicePrincipalOf(appId: string): GraphObject | undefined {
    return [...this.entries('servicePrincipals').values()].find((entry) => entry.appId === appId);
  }
}
