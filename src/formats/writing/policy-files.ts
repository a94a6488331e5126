// Where and how IntuneManagement expects each policy.
import { boundDefinitionValue, objectsIn, odataTypeOf } from '../../intune';
import type { JsonObject, JsonValue, PolicyType } from '../../intune';

export const GRAPH_URL = 'https://graph.microsoft.com/beta';

const FOLDER_OF_SUBTYPE = new Map([
  ['windowsUpdateForBusinessConfiguration', 'UpdatePolicies'],
  ['iosUpdateConfiguration', 'UpdatePolicies'],
  ['windows10EnrollmentCompletionPageConfiguration', 'EnrollmentStatusPage'],
  ['deviceComanagementAuthorityConfiguration', 'CoManagementSettings'],
]);

/** Graph leaves these objects' type out, but IntuneManagement picks the collection by it. */
const NEEDS_TYPE = /^(\w+ManagedAppProtection|targetedManagedAppConfiguration)s$/;

export function folderOf(type: PolicyType, payload: JsonObject): string {
  if (payload.appSupportsOemConfig === true) return 'AndroidOEMConfig';
  return FOLDER_OF_SUBTYPE.get(odataTypeOf(payload) ?? '') ?? type.exportFolder;
}

/** The content of each file of a policy, by the ending of its name. */
export function filesOf(type: PolicyType, body: JsonObject): Record<string, JsonValue> {
  const subtype = NEEDS_TYPE.exec(type.key)?.[1];
  if (subtype) return { '.json': { '@odata.type': `#microsoft.graph.${subtype}`, ...body } };

  const values = objectsIn(body.definitionValues);
  if (values.length === 0) return { '.json': body };
  // It posts a template's settings just as they stand in the main file. The side file keeps the
  // names and labels, and is the one that our own import reads.
  const urlOf = (path: string): string => `${GRAPH_URL}/${path}`;
  const definitionValues = values.map((value) => boundDefinitionValue(value, { urlOf }));
  return { '.json': { ...body, definitionValues }, '_Settings.json': values };
}
