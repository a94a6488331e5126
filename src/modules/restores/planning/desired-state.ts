import {
  DIRECTORY,
  guidIn,
  isObject,
  mapEmbeddedIds,
  mapReferences,
  mapText,
  omit,
} from '../../../intune';
import { referenceKey, referenceOf, referencesOf, rewriteIds, spellLike } from '../../../intune';
import type { JsonObject, PolicySnapshot, PolicyType } from '../../../intune';
import type { Binding, Bindings } from './bind-references';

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
  const { secrets, ...content } = mapEmbeddedIds(type, source, (found) => {
    const reference = referenceOf(found, source.references);
    const id = reference && idOf(bindings.get(referenceKey(reference)));
    const guid = id && guidIn(id);
    return guid ? spellLike(found, guid) : id;
  });
  const { payload, assignments } = mapReferences(type, content, (use) =>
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
    secrets,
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
  const exported = source.references.filter(({ kind }) => kind === DIRECTORY).map(({ id }) => id);
  const foreignIds = [sourceDirectoryId, ...exported];
  const localise = (text: string): string =>
    rewriteIds(text.replace(/%OrganizationId%|%tenantid%/gi, directoryId), (found) =>
      found.id !== directoryId && foreignIds.includes(found.id)
        ? spellLike(found, directoryId)
        : null,
    );
  const secrets = Object.entries(source.secrets).map(
    ([path, secret]) => [localise(path), localise(secret)] as const,
  );
  return {
    ...source,
    payload: mapText(source.payload, localise),
    secrets: Object.fromEntries(secrets),
  };
}
