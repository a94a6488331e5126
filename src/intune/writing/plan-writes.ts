// Turns a payload into the calls that write it. Nothing here changes what it is given.
import type { PolicyType } from '../catalog/policy-type';
import { isObject, omit, type JsonObject, type JsonValue } from '../json';
import { odataTypeOf, withoutAnnotations } from '../odata';
import { groupIdOf, isExclusion } from '../references';
import { linkedIdOf, type ActionLink } from './action-link';
import { BOOKKEEPING, deletion, entryPath, post, reconcile } from './recipe';
import type { WriteCall, WriteContext } from './recipe';

export { boundDefinitionValue } from './recipes/administrative-templates';

const NEVER_SENT = [...BOOKKEEPING, 'supportsScopeTags', 'isAssigned', 'assignments'];

/** What some exports add to a target to describe its group. */
const GROUP_NOTES = ['groupName', 'groupType', 'membershipRule'];

export interface CreationPlan {
  /** Below Graph's `/beta`. */
  path: string;
  body: JsonObject;
  followUps: WriteCall[];
}

export function planCreation(
  type: PolicyType,
  original: JsonObject,
  urlOf: WriteContext['urlOf'],
): CreationPlan {
  const payload = withoutAnnotations(original);
  const context = { live: null, urlOf };
  const body = writable(type, payload);
  return {
    path: type.write.createPath?.(payload) ?? type.path,
    body: type.write.shape?.(body, context) ?? body,
    followUps: followUps(type, payload, context),
  };
}

export function planUpdate(
  type: PolicyType,
  original: JsonObject,
  context: WriteContext & { live: JsonObject },
): WriteCall[] {
  const { updateMethod: method, fixed } = type.write;
  const payload = withoutAnnotations(original);
  // A backup that is silent on scope tags must not strip them.
  const live = omit(writable(type, context.live), ['roleScopeTagIds']);
  const body = omit(withListsCleared(writable(type, payload), live), fixed);
  return [
    { method, path: '', body: type.write.shape?.(body, context) ?? body },
    ...followUps(type, payload, context),
  ];
}

function followUps(type: PolicyType, payload: JsonObject, context: WriteContext): WriteCall[] {
  return [
    ...(type.write.followUps?.(payload, context) ?? []),
    ...(type.actionLink ? relink(type.actionLink, payload, context.live) : []),
  ];
}

/** A link cannot be changed, only taken away and made again. */
function relink(link: ActionLink, payload: JsonObject, live: JsonObject | null): WriteCall[] {
  const wanted = linkedIdOf(link, payload);
  const present = live && linkedIdOf(link, live);
  if (wanted === undefined || wanted === present) return [];
  return [...(present ? [link.unlink] : []), ...(wanted ? [link.link(wanted)] : [])];
}

/** `present` matters only to the types whose assignments are written singly. */
export function planAssignment(
  type: PolicyType,
  assignments: readonly JsonObject[],
  present: readonly JsonObject[],
): WriteCall[] {
  const wanted = assignments.filter(isDirect).map(writableAssignment);
  const { assign } = type.write;
  if (assign.style === 'replace') return [post(assign.action, { [assign.key]: wanted })];

  const { added, removed } = reconcile(wanted, present.filter(isDirect), targetKey);
  const add = (entry: JsonObject): WriteCall => ({ ...post('assignments', entry), once: true });
  const remove = (entry: JsonObject): WriteCall => deletion(entryPath('assignments', entry));
  const includes = (entry: JsonObject): boolean => !isExclusion(entry);
  // Stopping halfway must not leave the object wider than it was or is meant to be.
  return [
    ...removed.filter(includes).map(remove),
    ...added.filter(isExclusion).map(add),
    ...removed.filter(isExclusion).map(remove),
    ...added.filter(includes).map(add),
  ];
}

function writable({ volatile, write }: PolicyType, payload: JsonObject): JsonObject {
  return omit(payload, [
    ...NEVER_SENT,
    ...volatile,
    ...write.readOnly,
    ...Object.keys(write.leftOut),
  ]);
}

/** PATCH keeps what it is not sent, so a list that should now be empty has to say so. */
function withListsCleared(body: JsonObject, live: JsonObject): JsonObject {
  const cleared = { ...body };
  for (const [key, present] of Object.entries(live)) {
    const wanted = body[key];
    if (isObject(wanted) && isObject(present)) cleared[key] = withListsCleared(wanted, present);
    else if (wanted == null && Array.isArray(present) && present.length > 0) cleared[key] = [];
  }
  return cleared;
}

/** A policy set owns the assignments that it passes on to its members. */
function isDirect(assignment: JsonObject): boolean {
  return assignment.source !== 'policySets';
}

function writableAssignment(original: JsonObject): JsonObject {
  const assignment = omit(withoutAnnotations(original), ['id', 'source', 'sourceId']);
  const { target } = assignment;
  return isObject(target) ? { ...assignment, target: omit(target, GROUP_NOTES) } : assignment;
}

function targetKey(assignment: JsonObject): string {
  const target = isObject(assignment.target) ? assignment.target : {};
  const filterId = target.deviceAndAppManagementAssignmentFilterId;
  const mode = target.deviceAndAppManagementAssignmentFilterType ?? 'none';
  const filter: JsonValue = mode === 'none' ? null : [mode, filterId ?? null];
  return JSON.stringify([
    odataTypeOf(target),
    groupIdOf(assignment) ?? target.collectionId,
    filter,
  ]);
}
