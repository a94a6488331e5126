import { findPolicyType, isObject, odataTypeOf, POLICY_TYPES, textOf } from '../../intune';
import type { JsonObject, PolicyType } from '../../intune';
import { TOOLS } from '../tools';
import type { Candidate } from '../tools/tool';
import type { Place } from './document';

/** Properties that only one type has together, for tools that write no type. First match wins. */
const SHAPES: readonly [string, ...string[]][] = [
  ['compliancePolicies', 'technologies', 'scheduledActionsForRule'],
  ['configurationPolicies', 'technologies', 'settings'],
  ['configurationPolicies', 'technologies', 'settingCount'],
  ['intents', 'settingsDelta'],
  ['conditionalAccessPolicies', 'conditions', 'state'],
  ['groupPolicyConfigurations', 'definitionValues'],
  ['deviceCustomAttributeShellScripts', 'customAttributeType'],
  ['deviceShellScripts', 'scriptContent', 'executionFrequency'],
  ['deviceManagementScripts', 'scriptContent', 'runAs32Bit'],
  ['deviceHealthScripts', 'remediationScriptContent'],
  ['notificationMessageTemplates', 'brandingOptions'],
  ['assignmentFilters', 'rule', 'platform'],
  ['reusablePolicySettings', 'settingDefinitionId', 'displayName', 'settingInstance'],
  ['authenticationStrengthPolicies', 'allowedCombinations'],
  ['roleDefinitions', 'rolePermissions'],
  ['windowsFeatureUpdateProfiles', 'featureUpdateVersion'],
  ['windowsQualityUpdateProfiles', 'expeditedUpdateSettings'],
  ['windowsDriverUpdateProfiles', 'approvalType', 'deploymentDeferralInDays'],
  ['termsAndConditions', 'acceptanceStatement'],
  ['namedLocations', 'ipRanges', 'isTrusted'],
  ['namedLocations', 'countriesAndRegions'],
];

/** These fit more than one type, so the folder is asked first. */
const LIKELY_SHAPES: typeof SHAPES = [
  ['deviceComplianceScripts', 'detectionScriptContent'],
  ['intents', 'templateId', 'displayName', 'isAssigned'],
  ['roleScopeTags', 'displayName', 'isBuiltIn'],
];

/** What a response's `@odata.context` says that it holds. */
export interface GraphContext {
  collection: string;
  /** Set for a collection below one object, such as its settings. */
  child?: { ownerId: string; property: string };
}

export function contextOf(body: JsonObject): GraphContext | null {
  const fragment = textOf(body['@odata.context'])?.split('#')[1] ?? '';
  const [, collection, ownerId, property] =
    /^([\w/]*\w)(?:\('([^']+)'\)\/(?:microsoft\.graph\.\w+\/)?(\w+))?/.exec(fragment) ?? [];
  if (!collection) return null;
  return {
    collection: collection.replace(/\/microsoft$/, ''),
    ...(ownerId && property && { child: { ownerId, property } }),
  };
}

/** By its own type, then its context, its wrapper, its shape and last its folder. */
export function recogniseType(
  { body, typeKey }: Candidate,
  place: Place,
  listContext: GraphContext | null,
): PolicyType | undefined {
  const odataType = odataTypeOf(body);
  const context = contextOf(body) ?? listContext;
  const stated =
    typeNamed(odataType) ??
    POLICY_TYPES.find((type) => !context?.child && type.path === context?.collection) ??
    findPolicyType(typeKey ?? '');
  if (stated) return stated;

  const isNamed = textOf(body.displayName) ?? textOf(body.name);
  if (!isNamed) return odataType ? undefined : namelessType(body);
  // A type that the catalog does not know can only be a new subtype of its folder's.
  if (odataType) return typeOfFolder(place);
  return (
    typeOfShape(body, SHAPES) ?? untypedByFolder(body, place) ?? typeOfShape(body, LIKELY_SHAPES)
  );
}

/** Repositories keep other files in folders such as `Apps`, so a name of any kind is not enough. */
function untypedByFolder(body: JsonObject, place: Place): PolicyType | undefined {
  const type = typeOfFolder(place);
  if (!type || !textOf(body[type.nameProperty] ?? body.displayName)) return undefined;
  return type.key === 'mobileApps' && !('publisher' in body) ? undefined : type;
}

function typeNamed(name: string | null): PolicyType | undefined {
  return name ? POLICY_TYPES.find((type) => type.odataTypes.test(name)) : undefined;
}

/** Without a name, a shape counts only if the policy's content is there too. */
function namelessType(body: JsonObject): PolicyType | undefined {
  const type = typeOfShape(body, SHAPES);
  const content = body[type?.requiredContent[0] ?? ''];
  return isObject(content) || Array.isArray(content) ? type : undefined;
}

function typeOfShape(body: JsonObject, shapes: typeof SHAPES): PolicyType | undefined {
  const shape = shapes.find(([, ...properties]) => properties.every((name) => name in body));
  return shape && findPolicyType(shape[0]);
}

function folderKey(name: string): string {
  return name.toLowerCase().replace(/[\s_-]/g, '');
}

function soleOwnerOf(folder: string): string {
  const [owner, ...others] = POLICY_TYPES.filter((type) => type.exportFolder === folder);
  return owner && others.length === 0 ? owner.key : '';
}

/** Later entries win. */
const TYPE_KEY_BY_FOLDER = new Map(
  [
    ...POLICY_TYPES.map(({ key, label }) => [`${label}s`, key] as const),
    ...POLICY_TYPES.map(({ key }) => [key, key] as const),
    ...POLICY_TYPES.map(({ exportFolder }) => [exportFolder, soleOwnerOf(exportFolder)] as const),
    ...TOOLS.flatMap((tool) => Object.entries(tool.folders ?? {})),
  ].map(([folder, key]) => [folderKey(folder), key]),
);

function typeOfFolder({ folders }: Place): PolicyType | undefined {
  const [inner = '', outer = ''] = folders.toReversed().map(folderKey);
  const key = [`${outer}/${inner}`, `${outer}/*`, inner]
    .map((folder) => TYPE_KEY_BY_FOLDER.get(folder))
    .find(Boolean);
  return findPolicyType(key ?? '');
}
