import { isObject, type JsonObject, type JsonValue } from '../json';
import { odataTypeOf } from '../odata';
import { isEntityList, isNoise, isUnordered, TYPE_KEY, VOLATILE_IN_ENTRIES } from './rules';

const TIMESTAMP = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?Z$/;

export function without(object: JsonObject, keys: readonly string[]): JsonObject {
  return Object.fromEntries(Object.entries(object).filter(([key]) => !keys.includes(key)));
}

/** PowerShell writes a list of one as the bare element. */
export function listOf(value: JsonValue | undefined): JsonValue[] {
  if (Array.isArray(value)) return value;
  return value == null || value === '' ? [] : [value];
}

/** One spelling for each meaning: no noise, sets in order, and null for every kind of empty. */
export function normalise(value: JsonValue | undefined, key = ''): JsonValue {
  if (value == null || value === '') return null;
  if (Array.isArray(value)) return normaliseList(value, key);
  if (isObject(value)) return normaliseObject(value);
  const isTime = typeof value === 'string' && TIMESTAMP.test(value);
  return isTime ? value.replace(/(\.\d*?)0*Z$/, '$1Z').replace('.Z', 'Z') : value;
}

function normaliseList(list: JsonValue[], key: string): JsonValue {
  if (list.length === 0) return null;
  const entries = list.map((entry) =>
    normalise(isEntityList(key) && isObject(entry) ? without(entry, VOLATILE_IN_ENTRIES) : entry),
  );
  return isUnordered(key) ? sortedBy(entries, untypedText) : entries;
}

function normaliseObject(object: JsonObject): JsonValue {
  const members = Object.keys(object)
    .filter((key) => !isNoise(key))
    .sort()
    .map((key): [string, JsonValue] => [
      key,
      key === TYPE_KEY ? odataTypeOf(object) : normalise(object[key], key),
    ])
    .filter(([, value]) => value !== null);
  return members.length > 0 ? Object.fromEntries(members) : null;
}

/** Of normalised values. Some tools write every object's type and Graph only some, so it is optional. */
export function isSame(a: JsonValue | undefined, b: JsonValue | undefined): boolean {
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((entry, index) => isSame(entry, b[index]));
  }
  if (!isObject(a) || !isObject(b)) return a === b;
  return Object.keys({ ...a, ...b }).every(
    (key) => (key === TYPE_KEY && !(a[key] && b[key])) || isSame(a[key], b[key]),
  );
}

/** By code unit, so that the order is the same on every machine. */
export function sortedBy<Entry>(
  entries: Iterable<Entry>,
  textOf: (entry: Entry) => string,
): Entry[] {
  return [...entries]
    .map((entry) => ({ entry, text: textOf(entry) }))
    .sort((a, b) => Number(a.text > b.text) - Number(a.text < b.text))
    .map(({ entry }) => entry);
}

function untypedText(value: JsonValue): string {
  const untyped = JSON.stringify(value, (key, member: unknown) =>
    key === TYPE_KEY ? undefined : member,
  );
  return untyped + JSON.stringify(value);
}
