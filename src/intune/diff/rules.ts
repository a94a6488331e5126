import { isAnnotation } from '../odata';

export const TYPE_KEY = '@odata.type';

export const VOLATILE_AT_ROOT: readonly string[] = [
  'id',
  'createdDateTime',
  'lastModifiedDateTime',
  'modifiedDateTime',
  'version',
  'supportsScopeTags',
  'isAssigned',
];

/** Microsoft's bookkeeping on the entries of a policy's own collections. */
export const VOLATILE_IN_ENTRIES: readonly string[] = ['id', 'sourceId', 'version'];

const VOLATILE_ANYWHERE = new Set([
  'createdDateTime',
  'lastModifiedDateTime',
  'modifiedDateTime',
  'secretReferenceValueId',
  'isEncrypted',
  'templateDisplayName',
  'templateDisplayVersion',
]);

/** Collections that Graph gives only when asked. Absent, they are unread and not empty. */
export const FETCHED_APART: readonly string[] = [
  'apps',
  'categories',
  'items',
  'localizedNotificationMessages',
  'privacyAccessControls',
  'scheduledActionsForRule',
];

/** Collections of entities: their order means nothing, and their entries' ids are bookkeeping. */
const ENTITY_LISTS = new Set([
  ...FETCHED_APART,
  'combinationConfigurations',
  'scheduledActionConfigurations',
]);

const VALUE_SETS = new Set([
  'allowedCombinations',
  'allowedDataIngestionLocations',
  'allowedDataStorageLocations',
  'allowedResourceActions',
  'actions',
  'builtInControls',
  'clientAppTypes',
  'countriesAndRegions',
  'customAuthenticationFactors',
  'ipRanges',
  'members',
  'notAllowedResourceActions',
  'notificationMessageCCList',
  'permissions',
  'resourceActions',
  'resourceScopes',
  'rolePermissions',
  'roleScopeTagIds',
  'roleScopeTags',
  'rootCertificatesForServerValidation',
  'scopeMembers',
  'selectedMobileAppIds',
  'targetedMobileApps',
  'termsOfUse',
]);

export function isNoise(key: string): boolean {
  return isAnnotation(key) || VOLATILE_ANYWHERE.has(key);
}

export function isEntityList(key: string): boolean {
  return ENTITY_LISTS.has(key);
}

/** A list keeps its order unless that is known to mean nothing. */
export function isUnordered(key: string): boolean {
  return isEntityList(key) || VALUE_SETS.has(key) || /^(in|ex)clude[A-Z]|RiskLevels$/.test(key);
}

/** Repeated groups whose order is what the user sees on the device. */
export function isLayout(definitionId: string): boolean {
  return /com\.apple\.(dock|homescreenlayout)_/.test(definitionId);
}
