import type { WriteRules } from '../rules';

const script: WriteRules = {
  required: ['displayName', 'scriptContent'],
  assign: { key: 'deviceManagementScriptAssignments' },
};

const detection = ['displayName', 'detectionScriptContent'];

export const SCRIPT_RULES: Record<string, WriteRules> = {
  deviceManagementScripts: script,
  deviceShellScripts: script,
  deviceCustomAttributeShellScripts: {
    ...script,
    fixed: ['displayName', 'customAttributeName', 'customAttributeType'],
  },
  deviceHealthScripts: {
    required: detection,
    readOnly: ['isGlobalScript', 'highestAvailableVersion', 'deviceHealthScriptType'],
    builtIn: { is: ({ isGlobalScript }) => isGlobalScript === true, assignable: true },
    onCreate: (draft) =>
      Object.assign(draft, { isGlobalScript: false, deviceHealthScriptType: 'deviceHealthScript' }),
    assign: {
      key: 'deviceHealthScriptAssignments',
      // Graph reads this back as false, whatever was written.
      accept: (assignment) => Object.assign(assignment, { runRemediationScript: false }),
    },
  },
  deviceComplianceScripts: {
    required: detection,
    assign: { key: 'deviceHealthScriptAssignments' },
  },
};
