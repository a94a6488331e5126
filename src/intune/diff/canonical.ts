import { findPolicyType } from '../catalog/catalog';
import { isObject, type JsonObject, type JsonValue } from '../json';
import { isAnnotation } from '../odata';
import type { PolicySnapshot } from '../snapshot';

const VOLATILE_AT_ROOT = [
  'id',
  'createdDateTime',
  'lastModifiedDateTime',
  'modifiedDateTime',
  'version',
  'supportsScopeTags',
  'isAssigned',
];

/** Lists whose order means nothing, and whose entries' own ids are Microsoft's bookkeeping. */
const UNORDERED = new Set([
  'assignments',
  'settings',
  'children',
  'apps',
  'omaSettings',
  'roleScopeTagIds',
  'scheduledActionsForRule',
  'scheduledActionConfigurations',
]);

const VOLATILE_IN_ENTRIES = ['id', 'sourceId', 'version', 'secretReferenceValueId'];

/** Equal for two snapshots exactly if their content and assignments are the same, secrets apart. */
export function canonicalText({ type, payload, assignments }: PolicySnapshot): string {
  const volatile = [...VOLATILE_AT_ROOT, ...(findPolicyType(type)?.volatile ?? [])];
  return writeObject({ ...payload, assignments }, volatile);
}

function writeObject(object: JsonObject, volatile: readonly string[]): string {
  const members = Object.keys(object)
    .filter((key) => !isAnnotation(key) && !volatile.includes(key))
    .sort()
    .map((key) => `${JSON.stringify(key)}:${write(object[key] ?? null, UNORDERED.has(key))}`);
  return `{${members.join()}}`;
}

function write(value: JsonValue, unordered: boolean): string {
  if (isObject(value)) return writeObject(value, unordered ? VOLATILE_IN_ENTRIES : []);
  if (!Array.isArray(value)) return JSON.stringify(value);
  const entries = value.map((entry) => write(entry, unordered));
  return `[${(unordered ? entries.sort() : entries).join()}]`;
}
