import { embeddedIds, findPolicyType, groupIdOf, isName, isObject } from '../../../intune';
import { referenceOf, referenceUses, textOf } from '../../../intune';
import type { NamedReference, PolicySnapshot, Reference, ReferenceUse } from '../../../intune';

export interface SourceUse extends ReferenceUse {
  /** Where it sits, for an id that no catalog entry declares. Such an id cannot be dropped. */
  place?: string;
}

/** Every mention of another object, declared or not. */
export function usesIn(source: PolicySnapshot): SourceUse[] {
  const type = findPolicyType(source.type);
  const embedded = embeddedIds(type, source).flatMap((found) => {
    const reference = referenceOf(found, source.references);
    return reference ? [{ ...reference, narrowing: false, place: found.place }] : [];
  });
  return [...referenceUses(type, source), ...embedded];
}

/** All that the source knows of what a reference points at. */
export function asInSource(source: PolicySnapshot, { kind, id }: Reference): NamedReference {
  const listed = source.references.find((other) => other.kind === kind && other.id === id);
  const inline = source.assignments?.find((assignment) => groupIdOf(assignment) === id)?.target;
  const inlineName = isObject(inline) ? textOf(inline.groupName) : null;
  const name = listed?.name ?? inlineName ?? (isName(id) ? id : null);
  return { kind, id, state: 'unknown', ...listed, name };
}
