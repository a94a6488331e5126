// What a compare knows about references beyond what either policy says by itself.
import {
  APPLICATION,
  embeddedIds,
  findPolicyType,
  guidIn,
  mapReferences,
  referenceKey,
} from '../../../intune';
import type { PolicySnapshot } from '../../../intune';

/** A baseline cannot ask for what its own tenant had already deleted. */
export function withoutDeadReferences(
  expected: PolicySnapshot,
  actual: PolicySnapshot,
): PolicySnapshot {
  const held = new Set(actual.references.map(referenceKey));
  const dead = expected.references
    .filter(({ kind, state }) => state === 'missing' && kind !== APPLICATION)
    .map(referenceKey)
    .filter((key) => !held.has(key));
  if (dead.length === 0) return expected;
  const content = mapReferences(findPolicyType(expected.type), expected, (use) =>
    dead.includes(referenceKey(use)) ? null : use.id,
  );
  return { ...expected, ...content };
}

/** For a baseline that was read from another directory, whose objects are nothing in this one. */
export function withForeignIdsMissing(
  actual: PolicySnapshot,
  expected: PolicySnapshot,
): PolicySnapshot {
  const embedded = new Set<string | null>(
    embeddedIds(findPolicyType(actual.type), actual).map(({ id }) => id),
  );
  const foreign = expected.references
    .filter(
      ({ kind, id, state }) =>
        state === 'found' && kind !== APPLICATION && embedded.has(guidIn(id)),
    )
    .map(({ kind, id }) => ({ kind, id, name: null, state: 'missing' as const }));
  return { ...actual, references: [...actual.references, ...foreign] };
}
