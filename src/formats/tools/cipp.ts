import { isObject, objectsIn, textOf, type JsonObject, type JsonValue } from '../../intune';
import { FileUnreadable } from '../limits';
import { parseJson } from '../reading/parse-json';
import type { Candidate, Tool } from './tool';

/** Its other template types are catalog keys already. */
const TYPE_KEYS = new Map([
  ['Catalog', 'configurationPolicies'],
  ['Device', 'deviceConfigurations'],
  ['Admin', 'groupPolicyConfigurations'],
]);

const ADDED_KEYS = ['GUID', 'LocationInfo', 'GroupInfo', 'tenantFilter'];

export const cipp: Tool = {
  unwrap(body, { stem }) {
    const isTableRow = textOf(body.JSON) !== null && ('RowKey' in body || 'PartitionKey' in body);
    const template = isTableRow ? embedded(body.JSON) : body;
    const toolId = textOf(template.GUID) ?? textOf(body.RowKey) ?? undefined;
    if (member(template, 'rawjson') !== undefined) return { ...policyIn(template), toolId };
    if (isTableRow) return { body: template, toolId };
    return /\.CATemplate$/i.test(stem) ? { body, toolId } : null;
  },

  adapt({ payload, names }) {
    for (const { id, displayName } of objectsIn(payload.LocationInfo)) {
      if (typeof id !== 'string') continue;
      names.push({ kind: 'namedLocations', id, name: textOf(displayName), state: 'found' });
    }
    for (const key of ADDED_KEYS) delete payload[key];
  },
};

function policyIn(template: JsonObject): Candidate {
  const body = embedded(member(template, 'rawjson'));
  const kind = textOf(template.Type) ?? '';
  const typeKey = TYPE_KEYS.get(kind) ?? kind;
  const displayName = textOf(member(template, 'displayname'));
  if (body.added !== undefined) {
    const definitionValues = [body.added ?? [], body.updated ?? []].flat();
    const description = textOf(template.Description);
    return { body: { displayName, description, definitionValues }, typeKey };
  }
  const isNamed = textOf(body.name) ?? textOf(body.displayName);
  return { body: isNamed ? body : { ...body, displayName }, typeKey };
}

/** PowerShell ignores case, and so the templates' spelling varies. */
function member(template: JsonObject, name: string): JsonValue | undefined {
  return Object.entries(template).find(([key]) => key.toLowerCase() === name)?.[1];
}

function embedded(value: JsonValue | undefined): JsonObject {
  const parsed = typeof value === 'string' ? parseJson(value, 'The template in it') : value;
  if (!isObject(parsed)) throw new FileUnreadable('The template in it is empty.');
  return parsed;
}
