export type Navigations = Record<string, Navigation>;

/** What hangs below an object, and is sent only when asked for. */
export interface Navigation {
  pageSize?: number;
  /** A direct GET answers 400; only `$expand` gives it. */
  expandOnly?: boolean;
  /** `$expand` gives an empty list, whatever there is. */
  expandsEmpty?: boolean;
  /** Sent with its owner, asked for or not. */
  automatic?: boolean;
  /** One object, not a list. */
  single?: boolean;
  /** Stored as `{ id }`, naming an object of this collection. */
  linksTo?: string;
  /** Not stored: the objects of `key` whose `property` links back to the owner. */
  inverseOf?: { key: string; property: string };
  /** Only some subtypes have it, so a path to it must cast to the owner's. */
  needsCast?: boolean;
  navigations?: Navigations;
}

/** `Policy` is Entra's; the others are Intune's `DeviceManagement…` permission families. */
export type Area =
  'Configuration' | 'Apps' | 'ServiceConfig' | 'RBAC' | 'ManagedDevices' | 'Scripts' | 'Policy';

export interface Collection {
  key: string;
  path: string;
  area: Area;
  navigations: Navigations;
  /** Properties that a list sends blank, and only a GET of the object fills. */
  blankInLists?: string[];
  /** Properties that are sent only if `$select` names them. */
  selectOnly?: string[];
  /** Links that can be bound but not read, each with the collection that it leads to. */
  hiddenLinks?: Record<string, string>;
  /** Lists ignore `$expand`. */
  expandsSingly?: boolean;
  /** `$top` ends the list, with no link to the rest. */
  topCuts?: boolean;
}

function at(root: string) {
  return (
    name: string,
    area: Area,
    navigations: Navigations = { assignments: {} },
    quirks: Partial<Collection> = {},
  ): Collection => ({ key: name, path: `${root}/${name}`, area, navigations, ...quirks });
}

const device = at('deviceManagement');
const app = at('deviceAppManagement');
const access = at('identity/conditionalAccess');

const assignments: Navigation = {};
const settings: Navigation = { pageSize: 25 };
const actions: Navigation = { navigations: { scheduledActionConfigurations: {} } };
const certificates: Navigation = { linksTo: 'deviceConfigurations', needsCast: true };
const certificate: Navigation = { ...certificates, single: true };
const scriptBody = { blankInLists: ['scriptContent'] };
const shellScript: Navigations = { assignments: { expandOnly: true } };

/** Where an enrollment policy's device group is stored. Only actions read and write it. */
export const DEVICE_GROUP = 'deviceGroupId';

export const MANAGED_APP_POLICIES = {
  iosManagedAppProtections: 'iosManagedAppProtection',
  androidManagedAppProtections: 'androidManagedAppProtection',
  windowsManagedAppProtections: 'windowsManagedAppProtection',
  targetedManagedAppConfigurations: 'targetedManagedAppConfiguration',
};

export const COLLECTIONS: readonly Collection[] = [
  device('deviceConfigurations', 'Configuration', {
    assignments,
    privacyAccessControls: { needsCast: true },
    rootCertificate: certificate,
    rootCertificatesForClientValidation: certificates,
    rootCertificateForClientValidation: certificate,
    rootCertificateForServerValidation: certificate,
    rootCertificatesForServerValidation: certificates,
    identityCertificate: certificate,
    identityCertificateForClientAuthentication: certificate,
    secondaryIdentityCertificateForClientAuthentication: certificate,
    secondaryRootCertificateForClientValidation: certificate,
    singleSignOnExtensionPkinitCertificate: certificate,
    smimeEncryptionCertificate: certificate,
    smimeSigningCertificate: certificate,
  }),
  device('configurationPolicies', 'Configuration', {
    settings,
    assignments: { expandsEmpty: true },
  }),
  device('groupPolicyConfigurations', 'Configuration', {
    assignments,
    definitionValues: {
      navigations: {
        definition: { single: true },
        presentationValues: { navigations: { presentation: { single: true } } },
      },
    },
  }),
  device('groupPolicyUploadedDefinitionFiles', 'Configuration', {}),
  device('deviceCompliancePolicies', 'Configuration', {
    assignments,
    scheduledActionsForRule: { ...actions, expandOnly: true },
  }),
  device('compliancePolicies', 'Configuration', {
    assignments,
    settings,
    scheduledActionsForRule: actions,
  }),
  device('intents', 'Configuration', { assignments, settings: {} }),
  ...['ios', 'android', 'windows'].map((platform) =>
    app(`${platform}ManagedAppProtections`, 'Apps', { assignments, apps: {} }),
  ),
  app('targetedManagedAppConfigurations', 'Apps', {
    assignments: { expandOnly: true },
    apps: {},
    settings,
  }),
  app('mobileAppConfigurations', 'Apps'),
  device('deviceManagementScripts', 'Scripts', { assignments }, scriptBody),
  device('deviceShellScripts', 'Scripts', shellScript, scriptBody),
  device('deviceCustomAttributeShellScripts', 'Scripts', shellScript, scriptBody),
  device(
    'deviceHealthScripts',
    'Scripts',
    { assignments },
    {
      blankInLists: ['detectionScriptContent', 'remediationScriptContent'],
    },
  ),
  device(
    'deviceComplianceScripts',
    'Scripts',
    { assignments },
    {
      blankInLists: ['detectionScriptContent'],
    },
  ),
  device('windowsAutopilotDeploymentProfiles', 'ServiceConfig'),
  device('deviceEnrollmentConfigurations', 'ServiceConfig'),
  device('windowsFeatureUpdateProfiles', 'Configuration'),
  device('windowsQualityUpdateProfiles', 'Configuration'),
  device('windowsQualityUpdatePolicies', 'Configuration'),
  device('windowsDriverUpdateProfiles', 'Configuration', { assignments, driverInventories: {} }),
  app(
    'mobileApps',
    'Apps',
    { assignments, categories: {}, relationships: {} },
    {
      blankInLists: ['roleScopeTagIds'],
    },
  ),
  device('termsAndConditions', 'ServiceConfig'),
  app(
    'policySets',
    'Configuration',
    { assignments: { expandOnly: true }, items: { expandOnly: true } },
    { expandsSingly: true },
  ),
  device('reusablePolicySettings', 'Configuration', {}, { selectOnly: ['settingInstance'] }),
  device('assignmentFilters', 'Configuration', {}),
  device('roleScopeTags', 'RBAC', { assignments: { expandsEmpty: true } }),
  device('notificationMessageTemplates', 'ServiceConfig', { localizedNotificationMessages: {} }),
  device('roleDefinitions', 'RBAC', {
    roleAssignments: { inverseOf: { key: 'roleAssignments', property: 'roleDefinition' } },
  }),
  device(
    'roleAssignments',
    'RBAC',
    { roleScopeTags: { linksTo: 'roleScopeTags', expandOnly: true } },
    {
      blankInLists: ['members', 'resourceScopes', 'scopeMembers'],
      hiddenLinks: { roleDefinition: 'roleDefinitions' },
    },
  ),
  device('deviceCategories', 'ManagedDevices', {}),
  access('policies', 'Policy', {}, { key: 'conditionalAccessPolicies', topCuts: true }),
  access('namedLocations', 'Policy', {}),
  access(
    'authenticationStrength/policies',
    'Policy',
    { combinationConfigurations: { automatic: true } },
    { key: 'authenticationStrengthPolicies' },
  ),
];

export const COLLECTION_KEYS: readonly string[] = COLLECTIONS.map(({ key }) => key);

export function collectionNamed(key: string): Collection {
  const found = COLLECTIONS.find((collection) => collection.key === key);
  if (!found) throw new Error(`The simulator has no collection called ${key}.`);
  return found;
}

export function navigationOf(navigations: Navigations, name: string): Navigation | undefined {
  return Object.hasOwn(navigations, name) ? navigations[name] : undefined;
}
