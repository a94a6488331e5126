import type { PolicyType } from './catalog/policy-type';
import { GROUP } from './catalog/directory-kinds';
import {
  idsAt,
  keepsAll,
  perAppVpn,
  type ReferenceUse,
  type Replace,
} from './catalog/reference-sites';
import { copyOf, isObject, textOf, type JsonObject } from './json';
import { odataTypeOf } from './odata';

export * from './catalog/directory-kinds';
export type { ReferenceUse, Replace };

/** Something outside a policy that it points at by id. */
export interface Reference {
  /** One of the `DIRECTORY_KINDS`, `admxDefinition`, or the key of a catalog type. */
  kind: string;
  id: string;
}

export interface NamedReference extends Reference {
  name: string | null;
  /** `missing` was looked for and is gone; `unknown` could not be looked up. */
  state: 'found' | 'missing' | 'unknown';
  /** An app's, since the same name goes with an app for each platform. */
  subtype?: string;
  /** Set unless the name was seen to be its alone. */
  isNameShared?: true;
}

export interface PolicyContent {
  payload: JsonObject;
  assignments: readonly JsonObject[] | null;
}

/** Intune's own groups, which the directory does not know. */
export const VIRTUAL_GROUPS: ReadonlyMap<string, string> = new Map([
  ['acacacac-9df4-4c7d-9d50-4ef0226f57a9', 'All users'],
  ['adadadad-808e-44e2-905a-0b7873a8a531', 'All devices'],
]);

export function referenceKey({ kind, id }: Reference): string {
  return `${kind}/${id}`;
}

/** What a user's name is in any tenant: the part before its domain. */
export function accountOf(userPrincipalName: string): string {
  return userPrincipalName.replace(/@[^@]*$/, '').toLowerCase();
}

const scopeTags = idsAt('roleScopeTagIds', 'roleScopeTags');
const filters = idsAt('target.deviceAndAppManagementAssignmentFilterId', 'assignmentFilters', {
  narrowing: true,
});

/**
 * A copy with each reference replaced. Null drops the reference, and an assignment that loses its
 * group or filter goes whole. Dropping an exclusion widens a policy: the caller must decide that.
 */
export function mapReferences(
  type: PolicyType | undefined,
  content: PolicyContent,
  replace: Replace,
): { payload: JsonObject; assignments: JsonObject[] | null } {
  const payload = copyOf(content.payload);
  for (const site of [scopeTags, ...(type?.references ?? [])]) site(payload, replace);
  const assignments = content.assignments?.flatMap((entry) => mapAssignment(entry, replace));
  return { payload, assignments: assignments ?? null };
}

function mapAssignment(original: JsonObject, replace: Replace): JsonObject[] {
  const assignment = copyOf(original);
  const narrowing = isExclusion(original);
  const group = idsAt(`target.${groupPropertyOf(original)}`, GROUP, { narrowing });
  perAppVpn(assignment, replace);
  return keepsAll(assignment, [group, filters], replace) ? [assignment] : [];
}

/** A scope tag's target has its own name for the group's id. */
export function groupPropertyOf({ target }: JsonObject): string {
  const isForTag = isObject(target) && odataTypeOf(target) === 'scopeTagGroupAssignmentTarget';
  return isForTag && 'entraObjectId' in target ? 'entraObjectId' : 'groupId';
}

/** The id of the group that an assignment includes or excludes, if it is to a group. */
export function groupIdOf(assignment: JsonObject): string | null {
  const { target } = assignment;
  return isObject(target) ? textOf(target[groupPropertyOf(assignment)]) : null;
}

export function isExclusion({ target }: JsonObject): boolean {
  return isObject(target) && odataTypeOf(target) === 'exclusionGroupAssignmentTarget';
}

/** Every mention of a reference, repeats included. */
export function referenceUses(
  type: PolicyType | undefined,
  content: PolicyContent,
): ReferenceUse[] {
  const uses: ReferenceUse[] = [];
  mapReferences(type, content, (use) => {
    uses.push(use);
    return use.id;
  });
  return uses;
}

export function assignmentReferences(assignments: readonly JsonObject[] | null): Reference[] {
  return referenceUses(undefined, { payload: {}, assignments }).map(bare);
}

/** Each reference once, in a stable order. Without a type, only scope tags and assignments. */
export function referencesOf(
  payload: JsonObject,
  assignments: readonly JsonObject[] | null,
  type?: PolicyType,
): Reference[] {
  const uses = referenceUses(type, { payload, assignments });
  const byKey = new Map(uses.map((use) => [referenceKey(use), bare(use)]));
  return [...byKey].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, reference]) => reference);
}

function bare({ kind, id }: Reference): Reference {
  return { kind, id };
}

/** Adds `groupName` to each target whose group's name is known. */
export function withGroupNames(
  assignments: readonly JsonObject[],
  references: readonly NamedReference[],
): JsonObject[] {
  return assignments.map((assignment) => {
    const { target } = assignment;
    if (!isObject(target)) return assignment;
    const groupId = groupIdOf(assignment);
    const group = references.find(({ kind, id }) => kind === GROUP && id === groupId);
    return group?.name
      ? { ...assignment, target: { ...target, groupName: group.name } }
      : assignment;
  });
}

/** Some exports name a group without its id; the name then stands in for it. */
export function withGroupId(assignment: JsonObject): JsonObject {
  const { target } = assignment;
  if (!isObject(target) || groupIdOf(assignment) || !textOf(target.groupName)) return assignment;
  return { ...assignment, target: { ...target, [groupPropertyOf(assignment)]: target.groupName } };
}
