import { isObject, mapReferences, omit, referenceKey, referencesOf } from '../../../intune';
import type { JsonObject, JsonValue, PolicySnapshot, PolicyType } from '../../../intune';
import type { Binding, Bindings } from './bind-references';

/** What Graph gives for a property that nobody has set. */
const UNSET: readonly JsonValue[] = [false, 0, '', 'notConfigured', 'deviceDefault', 'userDefined'];

/** What an entry should become, short of the ids of objects that are yet to be created. */
export interface Blueprint {
  type: PolicyType;
  source: PolicySnapshot;
  bindings: Bindings;
}

/** `idOfItem` gives the ids of what the restore has created so far. */
export function desiredState(
  { type, source, bindings }: Blueprint,
  idOfItem: (itemId: string) => string | null = () => null,
): PolicySnapshot {
  const idOf = (binding: Binding | undefined): string | null => {
    if (binding?.state !== 'item') return binding?.state === 'bound' ? binding.id : null;
    return binding.id ?? idOfItem(binding.itemId) ?? `(new) ${binding.name}`;
  };
  const { payload, assignments } = mapReferences(type, source, (use) =>
    idOf(bindings.get(referenceKey(use))),
  );
  // Saying nothing of scope tags keeps those that the policy has, or gives it the default one.
  if (Array.isArray(payload.roleScopeTagIds) && payload.roleScopeTagIds.length === 0) {
    delete payload.roleScopeTagIds;
  }
  const references = referencesOf(source.payload, source.assignments, type).flatMap((reference) => {
    const binding = bindings.get(referenceKey(reference));
    const id = idOf(binding);
    return id ? [{ ...reference, id, name: binding?.name ?? null, state: 'found' as const }] : [];
  });
  return {
    ...source,
    payload,
    assignments: assignments?.map(withoutGroupName) ?? null,
    references,
  };
}

function withoutGroupName(assignment: JsonObject): JsonObject {
  const { target } = assignment;
  return isObject(target) ? { ...assignment, target: omit(target, ['groupName']) } : assignment;
}

/** Puts the target's directory id where the source has its own, or an export's placeholder. */
export function inDirectory(
  source: PolicySnapshot,
  sourceDirectoryId: string | null,
  directoryId: string,
): PolicySnapshot {
  const foreignIds =
    sourceDirectoryId && sourceDirectoryId !== directoryId ? [sourceDirectoryId] : [];
  const pattern = new RegExp(['%OrganizationId%', '%tenantid%', ...foreignIds].join('|'), 'gi');
  const localise = <Value>(value: Value): Value =>
    JSON.parse(JSON.stringify(value).replace(pattern, directoryId)) as Value;
  return { ...source, payload: localise(source.payload), secrets: localise(source.secrets) };
}

/**
 * A backup of this very policy that lacks a property means that it was not set. An unset-looking
 * value is left be, because Microsoft adds properties over time and refuses null for most.
 */
export function withLaterValuesCleared(
  source: PolicySnapshot,
  live: PolicySnapshot,
): PolicySnapshot {
  const later = Object.entries(live.payload).filter(
    ([key, value = null]) =>
      !(key in source.payload) &&
      !key.includes('@') &&
      typeof value !== 'object' &&
      !UNSET.includes(value),
  );
  const cleared = Object.fromEntries(later.map(([key]) => [key, null]));
  return { ...source, payload: { ...source.payload, ...cleared } };
}
