import { isObject, textOf, type JsonObject } from './json';

/** Something outside a policy that it points at by id. */
export interface Reference {
  /** `group`, or the key of a catalog type. */
  kind: string;
  id: string;
}

export interface NamedReference extends Reference {
  name: string | null;
  /** `missing` was looked for and is gone; `unknown` could not be looked up. */
  state: 'found' | 'missing' | 'unknown';
}

export const GROUP = 'group';

const ZERO_GUID = '00000000-0000-0000-0000-000000000000';

/** Intune's own groups, which the directory does not know. */
export const VIRTUAL_GROUPS: ReadonlyMap<string, string> = new Map([
  ['acacacac-9df4-4c7d-9d50-4ef0226f57a9', 'All users'],
  ['adadadad-808e-44e2-905a-0b7873a8a531', 'All devices'],
]);

export function referenceKey({ kind, id }: Reference): string {
  return `${kind}/${id}`;
}

export function assignmentReferences(assignments: readonly JsonObject[] | null): Reference[] {
  return (assignments ?? [])
    .map((assignment) => assignment.target)
    .filter(isObject)
    .flatMap((target) => [
      { kind: GROUP, id: textOf(target.groupId) },
      { kind: 'assignmentFilters', id: textOf(target.deviceAndAppManagementAssignmentFilterId) },
    ])
    .filter(isReference);
}

/** Each reference once, in a stable order. */
export function referencesOf(
  payload: JsonObject,
  assignments: readonly JsonObject[] | null,
): Reference[] {
  const tagIds = Array.isArray(payload.roleScopeTagIds) ? payload.roleScopeTagIds : [];
  const tags = tagIds.map((id) => ({ kind: 'roleScopeTags', id: textOf(id) })).filter(isReference);
  const byKey = new Map(
    [...assignmentReferences(assignments), ...tags].map((found) => [referenceKey(found), found]),
  );
  return [...byKey].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, reference]) => reference);
}

/** Adds `groupName` to each target whose group's name is known. */
export function withGroupNames(
  assignments: readonly JsonObject[],
  references: readonly NamedReference[],
): JsonObject[] {
  return assignments.map((assignment) => {
    const { target } = assignment;
    if (!isObject(target)) return assignment;
    const group = references.find(({ kind, id }) => kind === GROUP && id === target.groupId);
    return group?.name
      ? { ...assignment, target: { ...target, groupName: group.name } }
      : assignment;
  });
}

function isReference(candidate: { kind: string; id: string | null }): candidate is Reference {
  return candidate.id !== null && candidate.id !== ZERO_GUID;
}
