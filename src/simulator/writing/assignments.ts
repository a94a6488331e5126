import { randomUUID } from 'node:crypto';
import { objectOf, objectsOf, typed, typeOf, ZERO_GUID, type GraphObject } from '../protocol';
import { demand, demandParameters, demandType, listIn } from './refusal';
import type { AssignRules, ChildRules } from './rules';

/** Each kind of target, and the property that it needs. */
const TARGETS = new Map([
  ['groupAssignmentTarget', 'groupId'],
  ['exclusionGroupAssignmentTarget', 'groupId'],
  ['configurationManagerCollectionAssignmentTarget', 'collectionId'],
  ['allLicensedUsersAssignmentTarget', null],
  ['allDevicesAssignmentTarget', null],
]);

const targetTypeOf = (assignment: GraphObject): string => typeOf(objectOf(assignment.target));

/** Like Graph, never asks whether the group or the filter exists. */
function accepted(assignment: GraphObject, rules: AssignRules = {}): GraphObject {
  const target = objectOf(assignment.target);
  demandType(target);
  const type = typeOf(target);
  const needed = rules.ownTargets?.get(type) ?? TARGETS.get(type);
  demand(needed !== undefined, `'${type}' is not an assignment target.`);
  demand(needed === null || target[needed], `The target needs a ${needed}.`);
  demand(needed === 'groupId' || !rules.groupsOnly, 'This policy can only be assigned to groups.');
  const filterId = target.deviceAndAppManagementAssignmentFilterId ?? ZERO_GUID;
  demand(!type.startsWith('exclusion') || filterId === ZERO_GUID, 'An exclusion takes no filter.');

  const stored = { ...assignment, id: randomUUID(), source: 'direct' };
  rules.accept?.(stored);
  return stored;
}

/** Replaces all but the assignments that a policy set owns. */
export function assign(draft: GraphObject, body: GraphObject, rules: AssignRules = {}): void {
  const { key = 'assignments' } = rules;
  demandParameters(body, [key]);
  draft.assignments = [
    ...objectsOf(draft.assignments).filter(({ source }) => source === 'policySets'),
    ...listIn(body, key).map((assignment) => accepted(assignment, rules)),
  ];
}

/** Where there are no exclusions, one is kept as an assignment to its group. */
export function includeInstead(assignment: GraphObject): void {
  if (!targetTypeOf(assignment).startsWith('exclusion')) return;
  assignment.target = { ...objectOf(assignment.target), ...typed('groupAssignmentTarget') };
}

export const TERMS_ASSIGNMENTS: ChildRules = {
  accept: (entry) => accepted(entry, { accept: includeInstead }),
};

export const AUTOPILOT_ASSIGNMENTS: ChildRules = {
  accept(entry, siblings) {
    const toAll = [entry, ...siblings].filter(
      (assignment) => targetTypeOf(assignment) === 'allDevicesAssignmentTarget',
    );
    demand(toAll.length <= 1, 'The profile is already assigned to all devices.', 409);
    return accepted(entry);
  },
};
