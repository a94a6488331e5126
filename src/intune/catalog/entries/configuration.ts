import { GROUP } from '../../references';
import { templateRecipe } from '../../writing/recipes/administrative-templates';
import { deviceConfigurationRecipe } from '../../writing/recipes/device-configurations';
import { DEVICE_GROUP } from '../../writing/recipes/device-group';
import { intentRecipe, settingsCatalogRecipe } from '../../writing/recipes/settings';
import { CERTIFICATE_LINKS } from '../certificate-links';
import { definePolicyType, intunePermissions, type PolicyType } from '../policy-type';
import { ONBOARDING_VALUES, PROFILE_REFERENCES, PROFILE_STATE } from '../device-profiles';
import { admxDefinitions, idsAt } from '../reference-sites';
import { deviceConfigurationSecrets, settingsCatalogSecrets } from '../secret-slots';
import { SETTING_REFERENCES } from '../setting-references';

const common = { category: 'Configuration', permissions: intunePermissions('Configuration') };

/** Microsoft adds subtypes all the time, so they are known by how their names are built. */
const DEVICE_CONFIGURATIONS = new RegExp(
  '^(android|aosp|editionUpgrade|ios|macOS|sharedPC|unsupportedDevice|windows(?!10X))' +
    '(?!\\w*(Enrollment|MobileApp|StoreApp|Provisioning))' +
    '\\w*(Configuration|ConfigurationInterface|CertificateProfile|TrustedRootCertificate)$',
);

export const CONFIGURATION_TYPES: readonly PolicyType[] = [
  definePolicyType({
    ...common,
    path: 'deviceManagement/configurationPolicies',
    label: 'Settings catalog',
    exportFolder: 'SettingsCatalog',
    nameProperty: 'name',
    odataTypes: /^deviceManagementConfigurationPolicy$/,
    children: [{ property: 'settings', query: '$top=1000', countProperty: 'settingCount' }],
    requiredContent: ['settings'],
    actionLink: DEVICE_GROUP,

    volatile: ['settingCount', 'creationSource', 'priorityMetaData', DEVICE_GROUP.property],
    secretSlots: settingsCatalogSecrets,
    tenantBound: ONBOARDING_VALUES,
    references: [...SETTING_REFERENCES, idsAt(`${DEVICE_GROUP.property}.id`, GROUP)],
    risk: 'medium',
    write: settingsCatalogRecipe,
  }),
  definePolicyType({
    ...common,
    path: 'deviceManagement/deviceConfigurations',
    label: 'Device configuration',
    exportFolder: 'DeviceConfiguration',
    odataTypes: DEVICE_CONFIGURATIONS,
    detail: { subtypes: /^windows10CustomConfiguration$/ },
    children: [
      { property: 'privacyAccessControls', subtypes: /^windows10GeneralConfiguration$/ },
      ...CERTIFICATE_LINKS,
    ],
    volatile: PROFILE_STATE,
    tenantBound: ONBOARDING_VALUES,
    secretSlots: deviceConfigurationSecrets,
    references: PROFILE_REFERENCES,
    risk: 'high',
    write: deviceConfigurationRecipe,
  }),
  definePolicyType({
    ...common,
    path: 'deviceManagement/groupPolicyConfigurations',
    label: 'Administrative template',
    exportFolder: 'AdministrativeTemplates',
    platform: 'Windows',
    odataTypes: /^groupPolicyConfiguration$/,
    children: [
      {
        property: 'definitionValues',
        query: '$expand=definition',
        children: [{ property: 'presentationValues', query: '$expand=presentation' }],
      },
    ],
    requiredContent: ['definitionValues'],
    volatile: ['policyConfigurationIngestionType'],
    references: [admxDefinitions],
    risk: 'high',
    write: templateRecipe,
  }),
  definePolicyType({
    ...common,
    path: 'deviceManagement/intents',
    label: 'Endpoint security (legacy)',
    exportFolder: 'EndpointSecurity',
    odataTypes: /^deviceManagementIntent$/,
    children: [{ property: 'settings' }],
    requiredContent: ['settings'],
    volatile: ['isMigratingToConfigurationPolicy'],
    tenantBound: ONBOARDING_VALUES,
    risk: 'medium',
    write: intentRecipe,
  }),
];
