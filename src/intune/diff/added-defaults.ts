// Microsoft adds properties to existing policies, with a value that changes nothing.
import { isObject, type JsonObject, type JsonValue } from '../json';
import { isAnnotation } from '../odata';
import type { PolicySnapshot } from '../snapshot';
import { TYPE_KEY } from './rules';

/** What a property holds until someone sets it. */
export function isDefault(value: JsonValue | undefined): boolean {
  if (Array.isArray(value)) return value.length === 0;
  if (!isObject(value))
    return [false, 'notConfigured', '', null, undefined].includes(value as string);
  const keys = Object.keys(value).filter((key) => key !== TYPE_KEY && !isAnnotation(key));
  // An object with no members says what it is by its type alone.
  return keys.length > 0 ? keys.every((key) => isDefault(value[key])) : !(TYPE_KEY in value);
}

/**
 * Leaves out the defaults of properties that `other` does not have at all. One that it has as null
 * is another matter: for many, `false` forbids what null leaves alone.
 */
export function withoutAddedDefaults(
  snapshot: PolicySnapshot,
  other: PolicySnapshot,
): PolicySnapshot {
  const assignments = snapshot.assignments?.map((entry) => pruned(entry, other.assignments ?? []));
  return {
    ...snapshot,
    payload: pruned(snapshot.payload, [other.payload]),
    assignments: assignments ?? null,
  };
}

/** `peers` are the other side's objects in the same place. */
function pruned(object: JsonObject, peers: readonly JsonObject[]): JsonObject {
  if (peers.length === 0) return object;
  const members = Object.entries(object).flatMap(([key, value = null]): [string, JsonValue][] => {
    const theirs = peers.flatMap((peer) => (peer[key] === undefined ? [] : [peer[key]]));
    if (theirs.length === 0) return isAdded(key, value) ? [] : [[key, value]];
    const below = theirs.flat().filter(isObject);
    const prune = (part: JsonValue): JsonValue => (isObject(part) ? pruned(part, below) : part);
    return [[key, Array.isArray(value) ? value.map(prune) : prune(value)]];
  });
  return Object.fromEntries(members);
}

/** A setting's value is no property, and an empty list says that a collection was read. */
function isAdded(key: string, value: JsonValue): boolean {
  return !/^value$|SettingValue$/.test(key) && !Array.isArray(value) && isDefault(value);
}
