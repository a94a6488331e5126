import { odataTypeOf } from '../../odata';
import { complianceRecipe, settingsComplianceRecipe } from '../../writing/recipes/compliance';
import { definePolicyType, intunePermissions, type PolicyType } from '../policy-type';
import { GROUP, idsAt, reusableSettings } from '../reference-sites';
import { settingsCatalogSecrets } from '../secret-slots';

const common = { category: 'Compliance', permissions: intunePermissions('Configuration') };

const ACTIONS = 'scheduledActionsForRule.scheduledActionConfigurations';

const notifications = [
  idsAt(`${ACTIONS}.notificationTemplateId`, 'notificationMessageTemplates'),
  idsAt(`${ACTIONS}.notificationMessageCCList`, GROUP),
];

export const COMPLIANCE_TYPES: readonly PolicyType[] = [
  definePolicyType({
    ...common,
    path: 'deviceManagement/deviceCompliancePolicies',
    label: 'Compliance policy',
    exportFolder: 'CompliancePolicies',
    odataTypes: /^(windows|ios|macOS|android|aosp|defaultDevice)\w*CompliancePolicy$/,
    listQuery: '$expand=scheduledActionsForRule($expand=scheduledActionConfigurations)',
    references: [
      ...notifications,
      idsAt('deviceCompliancePolicyScript.deviceComplianceScriptId', 'deviceComplianceScripts'),
    ],
    isTenantDefault: (payload) => odataTypeOf(payload) === 'defaultDeviceCompliancePolicy',
    risk: 'medium',
    write: complianceRecipe,
  }),
  definePolicyType({
    ...common,
    path: 'deviceManagement/compliancePolicies',
    label: 'Compliance policy (settings catalog)',
    exportFolder: 'CompliancePoliciesV2',
    nameProperty: 'name',
    odataTypes: /^deviceManagementCompliancePolicy$/,
    children: [
      { property: 'settings', query: '$top=1000', countProperty: 'settingCount' },
      { property: 'scheduledActionsForRule', query: '$expand=scheduledActionConfigurations' },
    ],
    requiredContent: ['settings'],
    volatile: ['settingCount', 'creationSource'],
    secretSlots: settingsCatalogSecrets,
    references: [...notifications, reusableSettings],
    risk: 'medium',
    write: settingsComplianceRecipe,
  }),
];
