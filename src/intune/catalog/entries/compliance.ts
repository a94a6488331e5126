import { odataTypeOf } from '../../odata';
import { complianceRecipe, settingsComplianceRecipe } from '../../writing/recipes/compliance';
import { GROUP } from '../directory-kinds';
import { definePolicyType, intunePermissions, type PolicyType } from '../policy-type';
import { entriesAt, idsAt } from '../reference-sites';
import { settingsCatalogSecrets } from '../secret-slots';
import { SETTING_REFERENCES } from '../setting-references';

const common = { category: 'Compliance', permissions: intunePermissions('Configuration') };

const ACTIONS = 'scheduledActionsForRule.scheduledActionConfigurations';

const notifications = [
  entriesAt(ACTIONS, idsAt('notificationTemplateId', 'notificationMessageTemplates')),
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
      entriesAt(
        'deviceCompliancePolicyScript',
        idsAt('deviceComplianceScriptId', 'deviceComplianceScripts'),
      ),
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
    references: [...notifications, ...SETTING_REFERENCES],
    risk: 'medium',
    write: settingsComplianceRecipe,
  }),
];
