import { BOUND_DEFINITION, DEFINITION_BINDING, definitionIdOf } from '../admx';
import { PRESENTATION_BINDING } from '../admx';
import { isObject, objectsIn, textOf } from '../json';
import type { JsonObject, JsonValue } from '../json';
import { odataTypeOf } from '../odata';
import { guidIn } from '../spelt-ids';
import { ADMX_DEFINITION } from './directory-kinds';

export interface ReferenceUse {
  kind: string;
  id: string;
  /** True for exclusions and filters, whose loss would widen a policy. */
  narrowing: boolean;
  /** The policy cannot be written without it, even if what it names is gone for good. */
  essential?: boolean;
}

/** Gives the id to put in the reference's place, or null to drop it. */
export type Replace = (use: ReferenceUse) => string | null;

/** Rewrites, in place, the references that one part of a payload holds. */
export type ReferenceSite = (payload: JsonObject, replace: Replace) => void;

/** What Graph puts where an id could be, to mean everything or nothing. In lower case. */
const KEYWORDS = new Set([
  '',
  'all',
  'allagentidusers',
  'alltrusted',
  'none',
  'guestsorexternalusers',
  '00000000-0000-0000-0000-000000000000',
]);

interface SiteOptions {
  narrowing?: boolean;
  /** `alone`: only as the one entry of its list. */
  essential?: boolean | 'alone';
  /** Anything else there is a keyword or a bundle id. */
  guidsOnly?: boolean;
}

/** The id or list of ids at a dotted path, which passes through any lists on its way. */
export function idsAt(path: string, kind: string, options: SiteOptions = {}): ReferenceSite {
  const { narrowing = false, essential, guidsOnly } = options;
  const steps = path.split('.');
  const property = steps.pop() ?? path;

  const isId = (text: string): boolean =>
    !KEYWORDS.has(text.toLowerCase()) && (!guidsOnly || guidIn(text) !== null);
  return (payload, replace) => {
    for (const holder of steps.reduce(descend, [payload])) {
      const value = holder[property];
      const isEssential = essential === 'alone' ? [value].flat().length === 1 : essential;
      const use = { kind, narrowing, ...(isEssential && { essential: true }) };
      const swap = (id: JsonValue): JsonValue =>
        typeof id === 'string' && isId(id) ? replace({ ...use, id }) : id;
      if (Array.isArray(value)) holder[property] = value.map(swap).filter((id) => id !== null);
      else if (value !== undefined) holder[property] = swap(value);
    }
  };
}

/** For an object, or each of a list, that is nothing without what it points at and so goes whole. */
export function entriesAt(path: string, ...sites: ReferenceSite[]): ReferenceSite {
  const steps = path.split('.');
  const property = steps.pop() ?? path;
  return (payload, replace) => {
    const stays = (entry: JsonValue): boolean =>
      !isObject(entry) || keepsAll(entry, sites, replace);
    for (const holder of steps.reduce(descend, [payload])) {
      const value = holder[property];
      if (Array.isArray(value)) holder[property] = value.filter(stays);
      else if (value && !stays(value)) holder[property] = null;
    }
  };
}

/** Rewrites the references, and says whether none was dropped. */
export function keepsAll(
  holder: JsonObject,
  sites: readonly ReferenceSite[],
  replace: Replace,
): boolean {
  let isWhole = true;
  for (const site of sites) {
    site(holder, (use) => {
      const id = replace(use);
      isWhole &&= id !== null;
      return id;
    });
  }
  return isWhole;
}

/** In an app's assignment, and in its place in a policy set. */
export const perAppVpn = idsAt('settings.vpnConfigurationId', 'deviceConfigurations');

function descend(holders: JsonObject[], step: string): JsonObject[] {
  return holders.flatMap((holder) => holder[step] ?? []).filter(isObject);
}

/** Without its scope tags, a role assignment reaches every object. */
const expandedTagIds = idsAt('roleScopeTags.id', 'roleScopeTags', {
  narrowing: true,
  essential: true,
});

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
    const replacement = replace({ kind: ADMX_DEFINITION, id, narrowing: false, essential: true });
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

const member: ReferenceSite = (item, replace) => {
  const subtype = odataTypeOf(item)?.replace(/PolicySetItem$/, '') ?? '';
  // One item subtype serves all app protection; `itemType` names the platform.
  const protection = /(ios|android|windows)ManagedAppProtection$/.exec(textOf(item.itemType) ?? '');
  const kind = protection ? `${protection[0]}s` : POLICY_SET_MEMBERS.get(subtype);
  if (kind) idsAt('payloadId', kind)(item, replace);
  perAppVpn(item, replace);
};

export const policySetMembers = entriesAt('items', member);
