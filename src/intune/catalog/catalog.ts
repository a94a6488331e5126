import { definePolicyType, intunePermissions, type PolicyType } from './policy-type';
import { deviceConfigurationSecrets, settingsCatalogSecrets } from './secret-slots';

function appProtection(name: 'ios' | 'android' | 'windows', platform: string): PolicyType {
  return definePolicyType({
    path: `deviceAppManagement/${name}ManagedAppProtections`,
    label: `App protection (${platform})`,
    category: 'Apps',
    platform,
    permissions: intunePermissions('Apps'),
    odataTypes: new RegExp(`^${name}ManagedAppProtection$`),
    listQuery: '$expand=apps',
    volatile: ['deployedAppCount', 'deploymentSummary'],
  });
}

export const POLICY_TYPES: readonly PolicyType[] = [
  definePolicyType({
    path: 'deviceManagement/configurationPolicies',
    label: 'Settings catalog',
    category: 'Configuration',
    permissions: intunePermissions('Configuration'),
    nameProperty: 'name',
    odataTypes: /^deviceManagementConfigurationPolicy$/,
    children: [{ property: 'settings', query: '$top=1000', countProperty: 'settingCount' }],
    requiredContent: ['settings'],
    volatile: ['settingCount', 'creationSource', 'priorityMetaData'],
    secretSlots: settingsCatalogSecrets,
  }),
  definePolicyType({
    path: 'deviceManagement/deviceConfigurations',
    label: 'Device configuration',
    category: 'Configuration',
    permissions: intunePermissions('Configuration'),
    odataTypes:
      /^(windows|ios|macOS|android|aosp|sharedPC|editionUpgrade)(?!.*(Enrollment|App(?:Config)|StoreApp)).*(Configuration|Profile|Certificate)$/,
    volatile: [
      'featureUpdatesPauseStartDate',
      'qualityUpdatesPauseStartDate',
      'featureUpdatesWillBeRolledBack',
      'qualityUpdatesWillBeRolledBack',
    ],
    secretSlots: deviceConfigurationSecrets,
  }),
  definePolicyType({
    path: 'deviceManagement/deviceCompliancePolicies',
    label: 'Compliance policy',
    category: 'Compliance',
    permissions: intunePermissions('Configuration'),
    odataTypes: /^(windows|ios|macOS|android|aosp).*CompliancePolicy$/,
    listQuery: '$expand=scheduledActionsForRule($expand=scheduledActionConfigurations)',
  }),
  appProtection('ios', 'iOS'),
  appProtection('android', 'Android'),
  appProtection('windows', 'Windows'),
  definePolicyType({
    path: 'deviceManagement/windowsDriverUpdateProfiles',
    label: 'Driver update profile',
    category: 'Updates',
    platform: 'Windows',
    permissions: intunePermissions('Configuration'),
    odataTypes: /^windowsDriverUpdateProfile$/,
    volatile: ['newUpdates', 'deviceReporting', 'inventorySyncStatus'],
  }),
  definePolicyType({
    path: 'deviceManagement/assignmentFilters',
    label: 'Assignment filter',
    category: 'Foundations',
    segment: 'foundation',
    permissions: intunePermissions('Configuration'),
    odataTypes: /^deviceAndAppManagementAssignmentFilter$/,
    assignable: false,
    volatile: ['payloads'],
  }),
  definePolicyType({
    path: 'deviceManagement/roleScopeTags',
    label: 'Scope tag',
    category: 'Foundations',
    segment: 'foundation',
    permissions: intunePermissions('RBAC'),
    odataTypes: /^roleScopeTag$/,
  }),
];

const BY_KEY = new Map(POLICY_TYPES.map((type) => [type.key, type]));

export function findPolicyType(key: string): PolicyType | undefined {
  return BY_KEY.get(key);
}

/** For showing a stored key, which a later catalog may no longer hold. */
export function labelOfType(key: string): string {
  return findPolicyType(key)?.label ?? key;
}
