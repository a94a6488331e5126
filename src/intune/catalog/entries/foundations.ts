import type { JsonObject } from '../../json';
import { Stage } from '../../writing/recipe';
import { isBuiltInTemplate, notificationRecipe } from '../../writing/recipes/notifications';
import { isBuiltInRole, roleAssignmentRecipe, roleRecipe } from '../../writing/recipes/roles';
import { GROUP } from '../directory-kinds';
import { definePolicyType, intunePermissions, type PolicyType } from '../policy-type';
import { expandedScopeTags, idsAt } from '../reference-sites';
import { settingsCatalogSecrets } from '../secret-slots';

const common = {
  category: 'Foundations',
  segment: 'foundation',
  permissions: intunePermissions('Configuration'),
  assignable: false,
  risk: 'low',
} as const;

const isDefaultTag = ({ id, isBuiltIn }: JsonObject): boolean => id === '0' || isBuiltIn === true;

export const FOUNDATION_TYPES: readonly PolicyType[] = [
  definePolicyType({
    ...common,
    path: 'deviceManagement/assignmentFilters',
    label: 'Assignment filter',
    exportFolder: 'AssignmentFilters',
    odataTypes: /^(deviceAndAppManagement|payloadCompatible)AssignmentFilter$/,
    volatile: ['payloads'],
    references: [idsAt('roleScopeTags', 'roleScopeTags')],
    write: { stage: () => Stage.Filters, fixed: ['platform'] },
  }),
  definePolicyType({
    ...common,
    path: 'deviceManagement/roleScopeTags',
    label: 'Scope tag',
    exportFolder: 'ScopeTags',
    permissions: intunePermissions('RBAC'),
    odataTypes: /^roleScopeTag$/,
    assignable: true,
    isBuiltIn: isDefaultTag,
    risk: 'medium',
    write: {
      stage: () => Stage.ScopeTags,
      readOnly: ['isBuiltIn'],
      manualReason: (payload) =>
        isDefaultTag(payload) ? 'The default scope tag is built into Intune.' : null,
    },
  }),
  definePolicyType({
    ...common,
    path: 'deviceManagement/notificationMessageTemplates',
    label: 'Notification template',
    exportFolder: 'Notifications',
    permissions: intunePermissions('ServiceConfig'),
    odataTypes: /^notificationMessageTemplate$/,
    listQuery: '$expand=localizedNotificationMessages',
    requiredContent: ['localizedNotificationMessages'],
    isBuiltIn: isBuiltInTemplate,
    write: notificationRecipe,
  }),
  definePolicyType({
    ...common,
    path: 'deviceManagement/reusablePolicySettings',
    label: 'Reusable setting',
    exportFolder: 'ReusableSettings',
    odataTypes: /^deviceManagementReusablePolicySetting$/,
    listQuery:
      '$select=id,displayName,description,settingDefinitionId,settingInstance,' +
      'createdDateTime,lastModifiedDateTime,version',
    requiredContent: ['settingInstance'],
    volatile: ['referencingConfigurationPolicyCount'],
    secretSlots: settingsCatalogSecrets,
    write: { stage: () => Stage.BuildingBlocks, updateMethod: 'PUT' },
  }),
  definePolicyType({
    ...common,
    path: 'deviceManagement/groupPolicyUploadedDefinitionFiles',
    label: 'Imported ADMX file',
    exportFolder: 'ADMXFiles',
    platform: 'Windows',
    nameProperty: 'fileName',
    odataTypes: /^groupPolicyUploadedDefinitionFile$/,
    volatile: ['status', 'uploadDateTime'],
    restoreMode: 'manual',
    risk: 'medium',
    write: {
      stage: () => Stage.Definitions,
      manualReason: () => 'Microsoft does not give out ADMX and ADML files. Import the originals.',
    },
  }),
  definePolicyType({
    ...common,
    path: 'deviceManagement/deviceCategories',
    label: 'Device category',
    exportFolder: 'DeviceCategories',
    permissions: intunePermissions('ManagedDevices'),
    odataTypes: /^deviceCategory$/,
    write: { stage: () => Stage.Definitions },
  }),
  definePolicyType({
    ...common,
    path: 'deviceManagement/roleDefinitions',
    label: 'Role',
    exportFolder: 'RoleDefinitions',
    permissions: intunePermissions('RBAC'),
    odataTypes: /^(deviceAndAppManagementR|r)oleDefinition$/,
    // Some exports inline them; here they are a type of their own.
    volatile: ['roleAssignments'],
    isBuiltIn: isBuiltInRole,
    risk: 'high',
    write: roleRecipe,
  }),
  definePolicyType({
    ...common,
    path: 'deviceManagement/roleAssignments',
    label: 'Role assignment',
    exportFolder: 'RoleAssignments',
    permissions: intunePermissions('RBAC'),
    odataTypes: /^(deviceAndAppManagementR|r)oleAssignment$/,
    detail: { query: '$expand=microsoft.graph.deviceAndAppManagementRoleAssignment/roleScopeTags' },
    parent: { type: 'roleDefinitions', collection: 'roleAssignments', property: 'roleDefinition' },
    requiredContent: ['members', 'roleDefinition'],
    references: [
      idsAt('roleDefinition.id', 'roleDefinitions', { essential: true }),
      expandedScopeTags,
      idsAt('members', GROUP),
      idsAt('resourceScopes', GROUP),
      idsAt('scopeMembers', GROUP),
    ],
    risk: 'high',
    write: roleAssignmentRecipe,
  }),
];
