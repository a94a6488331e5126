import { findPolicyType, manualReason, partsLeftOut, POLICY_TYPES } from '../../src/intune';
import { isInEveryTenant, isMicrosoftsOwn, restoreOrder, type JsonObject } from '../../src/intune';

const typed = (name: string, rest: JsonObject = {}) => ({
  '@odata.type': `#microsoft.graph.${name}`,
  ...rest,
});

const SUBTYPES: Record<string, string> = {
  deviceConfigurations: `windows10GeneralConfiguration windows10CustomConfiguration
    windowsUpdateForBusinessConfiguration windows81SCEPCertificateProfile iosTrustedRootCertificate
    macOSCustomAppConfiguration iosikEv2VpnConfiguration sharedPCConfiguration
    editionUpgradeConfiguration aospDeviceOwnerWiFiConfiguration iosUpdateConfiguration
    windows10DeviceFirmwareConfigurationInterface windows10PFXImportCertificateProfile
    windows10EnterpriseModernAppManagementConfiguration unsupportedDeviceConfiguration`,
  deviceCompliancePolicies: `windows10CompliancePolicy androidWorkProfileCompliancePolicy
    aospDeviceOwnerCompliancePolicy macOSCompliancePolicy`,
  compliancePolicies: 'deviceManagementCompliancePolicy',
  configurationPolicies: 'deviceManagementConfigurationPolicy',
  groupPolicyConfigurations: 'groupPolicyConfiguration',
  targetedManagedAppConfigurations: 'targetedManagedAppConfiguration',
  mobileAppConfigurations: `iosMobileAppConfiguration androidManagedStoreAppConfiguration
    androidForWorkMobileAppConfiguration`,
  mobileApps: `win32LobApp winGetApp officeSuiteApp webApp windowsMobileMSI windowsUniversalAppX
    iosiPadOSWebClip macOSPkgApp managedIOSStoreApp androidManagedStoreApp windowsMicrosoftEdgeApp`,
  windowsAutopilotDeploymentProfiles: `azureADWindowsAutopilotDeploymentProfile
    activeDirectoryWindowsAutopilotDeploymentProfile`,
  deviceEnrollmentConfigurations: `windows10EnrollmentCompletionPageConfiguration
    deviceEnrollmentLimitConfiguration deviceEnrollmentPlatformRestrictionsConfiguration
    windowsRestoreDeviceEnrollmentConfiguration deviceComanagementAuthorityConfiguration`,
  windowsFeatureUpdateProfiles: 'windowsFeatureUpdateProfile',
  windowsDriverUpdateProfiles: 'windowsDriverUpdateProfile',
  windowsManagedAppProtections: 'windowsManagedAppProtection',
  roleDefinitions: 'roleDefinition deviceAndAppManagementRoleDefinition',
  namedLocations: 'ipNamedLocation countryNamedLocation compliantNetworkNamedLocation',
};

const homesOf = (subtype: string) =>
  POLICY_TYPES.filter((type) => type.odataTypes.test(subtype)).map(({ key }) => key);

test.each(Object.entries(SUBTYPES))('%s alone claims its subtypes', (key, subtypes) => {
  for (const subtype of subtypes.split(/\s+/)) {
    expect([subtype, homesOf(subtype)]).toEqual([subtype, [key]]);
  }
});

test.each([
  'group',
  'iosLobAppProvisioningConfiguration',
  'windows10XWifiConfiguration',
  'androidDeviceOwnerEnrollmentProfile',
  'groupAssignmentTarget',
])('no type claims %s', (subtype) => {
  expect(homesOf(subtype)).toEqual([]);
});

test.each(['key', 'label', 'path'] as const)('no two types share a %s', (property) => {
  expect(new Set(POLICY_TYPES.map((type) => type[property])).size).toBe(POLICY_TYPES.length);
});

test.each<[string, JsonObject, string[]]>([
  ['roleScopeTags', { id: '0' }, ['create', 'update']],
  ['roleScopeTags', { id: '4' }, []],
  ['roleDefinitions', { isBuiltIn: true }, ['create', 'update']],
  ['deviceHealthScripts', { isGlobalScript: true }, ['create', 'update']],
  ['authenticationStrengthPolicies', { policyType: 'builtIn' }, ['create', 'update']],
  ['groupPolicyUploadedDefinitionFiles', {}, ['create', 'update']],
  ['mobileApps', typed('win32LobApp'), ['create']],
  ['mobileApps', typed('iosVppApp'), ['create']],
  ['mobileApps', typed('winGetApp'), []],
  ['mobileApps', typed('managedIOSStoreApp', { appAvailability: 'global' }), ['create']],
  [
    'deviceEnrollmentConfigurations',
    typed('deviceEnrollmentNotificationConfiguration', { priority: 1 }),
    ['create', 'update'],
  ],
  ['intents', {}, ['create']],
  ['deviceEnrollmentConfigurations', { priority: 0 }, ['create']],
  [
    'deviceEnrollmentConfigurations',
    typed('deviceEnrollmentPlatformRestrictionConfiguration', { priority: 1 }),
    ['create', 'update'],
  ],
])('%s %j needs an administrator to %j', (key, payload, expected) => {
  const manual = (['create', 'update'] as const).filter((action) =>
    manualReason(findPolicyType(key)!, { payload }, action),
  );
  expect(manual).toEqual(expected);
});

test('a key is the last part of its path, unless that would say too little', () => {
  const others = POLICY_TYPES.filter(({ key, path }) => !path.endsWith(`/${key}`));
  expect(others.map(({ key }) => key).sort()).toEqual([
    'authenticationStrengthPolicies',
    'conditionalAccessPolicies',
  ]);
});

test('what is referred to is restored before what refers to it', () => {
  const sequence: [string, string?][] = [
    ['roleScopeTags'],
    ['assignmentFilters'],
    ['roleDefinitions'],
    ['roleAssignments'],
    ['namedLocations'],
    ['mobileApps'],
    ['deviceComplianceScripts'],
    ['deviceConfigurations', 'iosTrustedRootCertificate'],
    ['deviceConfigurations', 'iosScepCertificateProfile'],
    ['deviceConfigurations', 'iosEnterpriseWiFiConfiguration'],
    ['policySets'],
    ['conditionalAccessPolicies'],
  ];
  const orders = sequence.map(([key, subtype = '']) =>
    restoreOrder(findPolicyType(key)!, { payload: typed(subtype) }),
  );
  expect(orders).toEqual([...new Set(orders)].sort((a, b) => a - b));
});

test('a part that cannot be written is named only where the backup holds it', () => {
  const leftOut = (driverInventories: JsonObject[]) =>
    partsLeftOut(findPolicyType('windowsDriverUpdateProfiles')!, {
      payload: { driverInventories },
    });
  expect([leftOut([{ id: 'a' }]), leftOut([])]).toEqual([['driver approvals'], []]);
});

test.each<[string, JsonObject, string]>([
  ['roleScopeTags', { id: '0' }, 'Microsoft'],
  ['roleDefinitions', { isBuiltIn: true }, 'Microsoft'],
  ['roleDefinitions', { isBuiltInRoleDefinition: true }, 'Microsoft'],
  ['deviceHealthScripts', { isGlobalScript: true }, 'Microsoft'],
  ['authenticationStrengthPolicies', { policyType: 'builtIn' }, 'Microsoft'],
  [
    'notificationMessageTemplates',
    { displayName: 'EnrollmentNotificationInternalMEO' },
    'Microsoft',
  ],
  ['deviceEnrollmentConfigurations', { priority: 0 }, 'every tenant'],
  ['deviceEnrollmentConfigurations', { id: '1_DefaultLimit' }, 'every tenant'],
  ['deviceCompliancePolicies', typed('defaultDeviceCompliancePolicy'), 'every tenant'],
  ['deviceEnrollmentConfigurations', { priority: 1 }, 'one tenant'],
  ['deviceConfigurations', { displayName: 'EnrollmentNotificationInternalMEO' }, 'one tenant'],
])('%s %j belongs to %s', (type, payload, owner) => {
  expect(isMicrosoftsOwn({ type, payload })).toBe(owner === 'Microsoft');
  expect(isInEveryTenant({ type, payload })).toBe(owner !== 'one tenant');
});
