import type { JsonObject } from '../../json';
import { assignAction, Stage } from '../../writing/recipe';
import { definePolicyType, intunePermissions, type PolicyType } from '../policy-type';

const common = { category: 'Scripts', permissions: intunePermissions('Scripts'), detail: {} };

const assignScript = assignAction('deviceManagementScriptAssignments');

const shellScript = {
  ...common,
  platform: 'macOS',
  detail: { query: '$expand=assignments', holdsAssignments: true },
  requiredContent: ['scriptContent'],
};

const isGlobal = ({ isGlobalScript }: JsonObject): boolean => isGlobalScript === true;

export const SCRIPT_TYPES: readonly PolicyType[] = [
  definePolicyType({
    ...common,
    path: 'deviceManagement/deviceManagementScripts',
    label: 'PowerShell script',
    exportFolder: 'PowerShellScripts',
    platform: 'Windows',
    odataTypes: /^deviceManagementScript$/,
    requiredContent: ['scriptContent'],
    // Devices run a script again whenever it is edited.
    risk: 'medium',
    write: { assign: assignScript },
  }),
  definePolicyType({
    ...shellScript,
    path: 'deviceManagement/deviceShellScripts',
    label: 'Shell script',
    exportFolder: 'MacScripts',
    odataTypes: /^deviceShellScript$/,
    risk: 'low',
    write: { assign: assignScript },
  }),
  definePolicyType({
    ...shellScript,
    path: 'deviceManagement/deviceCustomAttributeShellScripts',
    label: 'Custom attribute script',
    exportFolder: 'MacCustomAttributes',
    odataTypes: /^deviceCustomAttributeShellScript$/,
    risk: 'low',
    write: {
      assign: assignScript,
      fixed: ['displayName', 'customAttributeName', 'customAttributeType'],
    },
  }),
  definePolicyType({
    ...common,
    path: 'deviceManagement/deviceHealthScripts',
    label: 'Remediation',
    exportFolder: 'DeviceHealthScripts',
    platform: 'Windows',
    odataTypes: /^deviceHealthScript$/,
    requiredContent: ['detectionScriptContent'],
    volatile: ['isGlobalScript', 'highestAvailableVersion', 'deviceHealthScriptType'],
    isBuiltIn: isGlobal,
    risk: 'medium',
    write: {
      assign: assignAction('deviceHealthScriptAssignments'),
      manualReason: (payload) =>
        isGlobal(payload) ? 'Microsoft supplies and maintains this remediation.' : null,
    },
  }),
  definePolicyType({
    ...common,
    path: 'deviceManagement/deviceComplianceScripts',
    label: 'Compliance script',
    exportFolder: 'ComplianceScripts',
    platform: 'Windows',
    odataTypes: /^deviceComplianceScript$/,
    requiredContent: ['detectionScriptContent'],
    assignable: false,
    risk: 'low',
    write: { stage: () => Stage.BuildingBlocks, slowToAppear: true },
  }),
];
