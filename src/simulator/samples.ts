// Builders for objects in Graph's shapes, for the demo, tests and benchmarks.
import { randomUUID } from 'node:crypto';
import { objectsOf, typed, type GraphObject } from './protocol';

export function assignedTo(groupId: string, options: { filterId?: string } = {}): GraphObject {
  const target = {
    ...typed('groupAssignmentTarget'),
    groupId,
    deviceAndAppManagementAssignmentFilterId: options.filterId ?? null,
    deviceAndAppManagementAssignmentFilterType: options.filterId ? 'include' : 'none',
  };
  return { id: `assignment_${groupId}`, source: 'direct', target };
}

export function excluding(groupId: string): GraphObject {
  const target = { ...typed('exclusionGroupAssignmentTarget'), groupId };
  return { id: `exclusion_${groupId}`, source: 'direct', target };
}

/** A number becomes an integer setting, and a string the suffix of a choice. */
export function settingsCatalogPolicy(
  name: string,
  values: Record<string, string | number>,
  rest: GraphObject = {},
): GraphObject {
  const settings = Object.entries(values).map(([definitionId, value]) => ({
    settingInstance: settingInstance(definitionId, value),
  }));
  const common = { description: '', roleScopeTagIds: ['0'] };
  return { name, ...common, platforms: 'windows10', technologies: 'mdm', settings, ...rest };
}

export function settingInstance(settingDefinitionId: string, value: string | number): GraphObject {
  return typeof value === 'number'
    ? {
        ...typed('deviceManagementConfigurationSimpleSettingInstance'),
        settingDefinitionId,
        simpleSettingValue: { ...typed('deviceManagementConfigurationIntegerSettingValue'), value },
      }
    : {
        ...typed('deviceManagementConfigurationChoiceSettingInstance'),
        settingDefinitionId,
        choiceSettingValue: { value: `${settingDefinitionId}_${value}`, children: [] },
      };
}

/** A string becomes an encrypted setting, as it does in Intune, and a number a plain one. */
export function customProfile(
  displayName: string,
  values: Record<string, string | number>,
  rest: GraphObject = {},
): GraphObject {
  const omaSettings = Object.entries(values).map(([omaUri, value]) => {
    const common = { displayName: omaUri.split('/').at(-1), omaUri };
    if (typeof value === 'number') {
      return { ...typed('omaSettingInteger'), ...common, isEncrypted: false, value };
    }
    if (!value.startsWith('<')) {
      return { ...typed('omaSettingString'), ...common, isEncrypted: true, value };
    }
    const base64 = Buffer.from(value).toString('base64');
    return { ...typed('omaSettingStringXml'), ...common, isEncrypted: true, value: base64 };
  });
  const type = typed('windows10CustomConfiguration');
  return { ...type, displayName, roleScopeTagIds: ['0'], omaSettings, ...rest };
}

export function compliancePolicy(displayName: string, rest: GraphObject = {}): GraphObject {
  const block = { id: 'block', actionType: 'block', gracePeriodHours: 24 };
  return {
    ...typed('windows10CompliancePolicy'),
    displayName,
    roleScopeTagIds: ['0'],
    bitLockerEnabled: true,
    secureBootEnabled: true,
    osMinimumVersion: '10.0.22631',
    scheduledActionsForRule: [
      { id: 'rule', ruleName: null, scheduledActionConfigurations: [block] },
    ],
    ...rest,
  };
}

export function iosAppProtection(displayName: string, rest: GraphObject = {}): GraphObject {
  const apps = ['com.microsoft.office.outlook', 'com.microsoft.skype.teams'].map((bundleId) => ({
    id: `${bundleId}.ios`,
    mobileAppIdentifier: { ...typed('iosMobileAppIdentifier'), bundleId },
  }));
  return {
    displayName,
    roleScopeTagIds: ['0'],
    pinRequired: true,
    minimumPinLength: 6,
    appGroupType: 'selectedPublicApps',
    apps,
    ...rest,
  };
}

export function assignmentFilter(displayName: string, rest: GraphObject = {}): GraphObject {
  const rule = '(device.deviceOwnership -eq "Corporate")';
  return { displayName, platform: 'windows10AndLater', rule, ...rest };
}

export function assignedToAll(what: 'Devices' | 'LicensedUsers'): GraphObject {
  const target = {
    ...typed(`all${what}AssignmentTarget`),
    deviceAndAppManagementAssignmentFilterId: null,
    deviceAndAppManagementAssignmentFilterType: 'none',
  };
  return { id: `assignment_all${what}`, source: 'direct', target };
}

/** A catalog setting whose value is a secret, or the id of a reusable setting. */
export function valueSetting(
  settingDefinitionId: string,
  kind: 'Secret' | 'Reference' | 'String',
  value: string,
): GraphObject {
  const simpleSettingValue = {
    ...typed(`deviceManagementConfiguration${kind}SettingValue`),
    value,
    ...(kind === 'Secret' && { valueState: 'notEncrypted' }),
  };
  const type = typed('deviceManagementConfigurationSimpleSettingInstance');
  return { settingInstance: { ...type, settingDefinitionId, simpleSettingValue } };
}

/** Enables an administrative template setting, with a value for each of its presentations. */
export function definitionValue(offered: GraphObject, ...values: (string | number)[]): GraphObject {
  const { presentations, ...definition } = offered;
  const presentationValues = values.map((value, position) => ({
    ...typed(`groupPolicyPresentationValue${typeof value === 'number' ? 'Decimal' : 'Text'}`),
    id: randomUUID(),
    value,
    presentation: objectsOf(presentations)[position],
  }));
  const common = { id: randomUUID(), enabled: true, configurationType: 'policy' };
  return { ...common, definition, presentationValues };
}

/** Requires multifactor authentication of everyone, unless `conditions` narrows it. */
export function conditionalAccessPolicy(
  displayName: string,
  { users = {}, ...conditions }: { users?: GraphObject } & GraphObject = {},
  rest: GraphObject = {},
): GraphObject {
  const nobody = { excludeUsers: [], includeGroups: [], excludeGroups: [] };
  return {
    displayName,
    state: 'enabled',
    conditions: {
      clientAppTypes: ['all'],
      applications: { includeApplications: ['All'], excludeApplications: [] },
      users: { includeUsers: ['All'], ...nobody, includeRoles: [], excludeRoles: [], ...users },
      locations: null,
      ...conditions,
    },
    grantControls: { operator: 'OR', builtInControls: ['mfa'], authenticationStrength: null },
    sessionControls: null,
    ...rest,
  };
}
