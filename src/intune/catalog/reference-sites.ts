import { BOUND_DEFINITION, DEFINITION_BINDING, definitionIdOf } from '../admx';
import { PRESENTATION_BINDING } from '../admx';
import { isObject, objectsBelow, objectsIn, textOf } from '../json';
import type { JsonObject, JsonValue } from '../json';
import { odataTypeOf } from '../odata';

export const GROUP = 'group';
export const USER = 'user';
export const ADMX_DEFINITION = 'admxDefinition';

export interface ReferenceUse {
  kind: string;
  id: string;
  /** True for exclusions and filters, whose loss would widen a policy. */
  narrowing: boolean;
}

/** Gives the id to put in the reference's place, or null to drop it. */
export type Replace = (use: ReferenceUse) => string | null;

/** Rewrites, in place, the references that one part of a payload holds. */
export type ReferenceSite = (payload: JsonObject, replace: Replace) => void;

/** What Graph puts where an id could be, to mean everything or nothing. In lower case. */
const KEYWORDS = new Set([
  '',
  'all',
  'alltrusted',
  'none',
  'guestsorexternalusers',
  '00000000-0000-0000-0000-000000000000',
]);

/** The id or list of ids at a dotted path, which passes through any lists on its way. */
export function idsAt(path: string, kind: string, { narrowing = false } = {}): ReferenceSite {
  const steps = path.split('.');
  const property = steps.pop() ?? path;
  return (payload, replace) => {
    const swap = (id: JsonValue): JsonValue =>
      typeof id === 'string' && !KEYWORDS.has(id.toLowerCase())
        ? replace({ kind, id, narrowing })
        : id;
    for (const holder of steps.reduce(descend, [payload])) {
      const value = holder[property];
      if (Array.isArray(value)) holder[property] = value.map(swap).filter((id) => id !== null);
      else if (value !== undefined) holder[property] = swap(value);
    }
  };
}

function descend(holders: JsonObject[], step: string): JsonObject[] {
  return holders.flatMap((holder) => holder[step] ?? []).filter(isObject);
}

const reusableSetting = idsAt('value', 'reusablePolicySettings');

export const reusableSettings: ReferenceSite = (payload, replace) => {
  for (const value of objectsBelow(payload.settings)) {
    if (odataTypeOf(value)?.endsWith('ReferenceSettingValue')) reusableSetting(value, replace);
  }
};

/** Without its scope tags, a role assignment reaches every object. */
const expandedTagIds = idsAt('roleScopeTags.id', 'roleScopeTags', { narrowing: true });

/** Graph gives each tag whole, but a change to a tag is no change to what points at it. */
export const expandedScopeTags: ReferenceSite = (payload, replace) => {
  if (!Array.isArray(payload.roleScopeTags)) return;
  payload.roleScopeTags = objectsIn(payload.roleScopeTags).map(({ id }) => ({ id }));
  expandedTagIds(payload, replace);
};

export const admxDefinitions: ReferenceSite = (payload, replace) => {
  if (!Array.isArray(payload.definitionValues)) return;
  payload.definitionValues = objectsIn(payload.definitionValues).filter((value) => {
    const id = definitionIdOf(value);
    if (id === null) return true;
    const replacement = replace({ kind: ADMX_DEFINITION, id, narrowing: false });
    if (replacement !== null) pointAtDefinition(value, replacement);
    return replacement !== null;
  });
};

function pointAtDefinition(definitionValue: JsonObject, id: string): void {
  if (isObject(definitionValue.definition)) definitionValue.definition.id = id;
  for (const holder of [definitionValue, ...objectsIn(definitionValue.presentationValues)]) {
    for (const key of [DEFINITION_BINDING, PRESENTATION_BINDING]) {
      const url = textOf(holder[key]);
      if (url) holder[key] = url.replace(BOUND_DEFINITION, () => id);
    }
  }
}

/** By the item's subtype, without its ending `PolicySetItem`. */
const POLICY_SET_MEMBERS = new Map([
  ['mobileApp', 'mobileApps'],
  ['deviceConfiguration', 'deviceConfigurations'],
  ['deviceCompliancePolicy', 'deviceCompliancePolicies'],
  ['deviceManagementConfigurationPolicy', 'configurationPolicies'],
  ['deviceManagementScript', 'deviceManagementScripts'],
  ['enrollmentRestrictionsConfiguration', 'deviceEnrollmentConfigurations'],
  ['windows10EnrollmentCompletionPageConfiguration', 'deviceEnrollmentConfigurations'],
  ['managedDeviceMobileAppConfiguration', 'mobileAppConfigurations'],
  ['targetedManagedAppConfiguration', 'targetedManagedAppConfigurations'],
  ['windowsAutopilotDeploymentProfile', 'windowsAutopilotDeploymentProfiles'],
]);

export const policySetMembers: ReferenceSite = (payload, replace) => {
  for (const item of objectsIn(payload.items)) {
    const member = odataTypeOf(item)?.replace(/PolicySetItem$/, '') ?? '';
    // One item subtype serves all app protection; `itemType` names the platform.
    const protection = /(ios|android|windows)ManagedAppProtection$/.exec(
      textOf(item.itemType) ?? '',
    );
    const kind = protection ? `${protection[0]}s` : POLICY_SET_MEMBERS.get(member);
    if (kind) idsAt('payloadId', kind)(item, replace);
  }
};
