import type { JsonObject } from '../../json';
import { assignAction } from '../../writing/recipe';
import { managedAppConfigurationRecipe, managedAppRecipe } from '../../writing/recipes/apps';
import { mobileAppRecipe, windowsProtectionRecipe } from '../../writing/recipes/apps';
import { policySetRecipe } from '../../writing/recipes/policy-sets';
import { ONBOARDING_VALUES } from '../device-profiles';
import { APP_CATEGORY } from '../directory-kinds';
import { definePolicyType, intunePermissions, type PolicyType } from '../policy-type';
import { entriesAt, idsAt, policySetMembers } from '../reference-sites';
import { settingsCatalogSecrets } from '../secret-slots';

const common = { category: 'Apps', permissions: intunePermissions('Apps') };

const managedApps = {
  ...common,
  volatile: ['deployedAppCount', 'deploymentSummary'],
};

const MOBILE_APPS = new RegExp(
  '^(android|ios|macO[Ss]|managed(Android|IOS)|microsoftStore|officeSuite|web|win)' +
    '\\w*(App|AppX|AppXBundle|MSI|XAP|WebClip)$',
);

/** Intune lists hundreds of these in every tenant. One becomes the tenant's by being assigned. */
const isUnusedBuiltIn = ({ appAvailability, isAssigned }: JsonObject): boolean =>
  appAvailability === 'global' && isAssigned !== true;

/** Graph gives each category whole, and Microsoft's own have the same ids everywhere. */
const ownCategories = entriesAt('categories', idsAt('id', APP_CATEGORY));

function appProtection(name: 'ios' | 'android' | 'windows', platform: string): PolicyType {
  return definePolicyType({
    ...managedApps,
    path: `deviceAppManagement/${name}ManagedAppProtections`,
    label: `App protection (${platform})`,
    exportFolder: 'AppProtection',
    platform,
    odataTypes: new RegExp(`^${name}ManagedAppProtection$`),
    listQuery: '$expand=apps',
    risk: 'medium',
    write: name === 'windows' ? windowsProtectionRecipe : managedAppRecipe,
  });
}

export const APP_TYPES: readonly PolicyType[] = [
  appProtection('ios', 'iOS'),
  appProtection('android', 'Android'),
  appProtection('windows', 'Windows'),
  definePolicyType({
    ...managedApps,
    path: 'deviceAppManagement/targetedManagedAppConfigurations',
    label: 'App configuration (managed apps)',
    exportFolder: 'AppConfigurationManagedApp',
    odataTypes: /^targetedManagedAppConfiguration$/,
    detail: { query: '$expand=apps,settings,assignments', holdsAssignments: true },
    secretSlots: settingsCatalogSecrets,
    risk: 'medium',
    write: managedAppConfigurationRecipe,
  }),
  definePolicyType({
    ...common,
    path: 'deviceAppManagement/mobileAppConfigurations',
    label: 'App configuration (managed devices)',
    exportFolder: 'AppConfigurationManagedDevice',
    odataTypes: /^(iosMobile|androidManagedStore|androidForWorkMobile)AppConfiguration$/,
    volatile: ['appSupportsOemConfig'],
    tenantBound: ONBOARDING_VALUES,
    references: [idsAt('targetedMobileApps', 'mobileApps')],
    risk: 'medium',
    write: {
      assign: assignAction(
        'assignments',
        'microsoft.graph.managedDeviceMobileAppConfiguration/assign',
      ),
    },
  }),
  definePolicyType({
    ...common,
    path: 'deviceAppManagement/mobileApps',
    label: 'App',
    exportFolder: 'Applications',
    odataTypes: MOBILE_APPS,
    detail: { query: '$expand=categories' },
    children: [{ property: 'relationships' }],
    volatile: [
      'uploadState',
      'publishingState',
      'committedContentVersion',
      'size',
      'dependentAppCount',
      'supersedingAppCount',
      'supersededAppCount',
      'usedLicenseCount',
      'totalLicenseCount',
      'releaseDateTime',
      'revokeLicenseActionResults',
      'appTracks',
    ],
    tenantBound: /^vppToken/,
    isBuiltIn: isUnusedBuiltIn,
    isUnused: isUnusedBuiltIn,
    references: [entriesAt('relationships', idsAt('targetId', 'mobileApps')), ownCategories],
    restoreMode: 'partial',
    risk: 'high',
    write: mobileAppRecipe,
  }),
  definePolicyType({
    ...common,
    path: 'deviceAppManagement/policySets',
    label: 'Policy set',
    exportFolder: 'PolicySets',
    permissions: intunePermissions('Configuration'),
    odataTypes: /^policySet$/,
    detail: { query: '$expand=items,assignments', holdsAssignments: true },
    requiredContent: ['items'],
    volatile: ['status', 'errorCode'],
    references: [policySetMembers, idsAt('roleScopeTags', 'roleScopeTags')],
    risk: 'medium',
    write: policySetRecipe,
  }),
];
