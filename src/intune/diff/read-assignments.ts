import { isObject, textOf, type JsonObject } from '../json';
import { odataTypeOf } from '../odata';
import { groupIdOf, groupPropertyOf } from '../references';
import type { Leaves } from './leaves';
import { TYPE_KEY, VOLATILE_IN_ENTRIES } from './rules';
import { addChild, nodeOf, type SettingNode } from './tree';
import { without } from './values';

const FILTER_ID = 'deviceAndAppManagementAssignmentFilterId';
const FILTER_TYPE = 'deviceAndAppManagementAssignmentFilterType';

/** What exports add to describe the group, which is no part of the assignment. */
const GROUP_DESCRIPTION = ['groupName', 'groupType', 'membershipRule'];

/** Written as true, it reads back as false. */
const UNRELIABLE = ['runRemediationScript'];

/** One setting for each assignment, such as `exclusionGroup/<id>` or `allDevices`. */
export function readAssignments(leaves: Leaves, assignments: readonly JsonObject[]): SettingNode {
  const root = nodeOf();
  for (const assignment of assignments) {
    const target = isObject(assignment.target) ? assignment.target : {};
    const kind = odataTypeOf(target)?.replace(/AssignmentTarget$/, '') ?? 'target';
    const subject = leaves.of(groupIdOf(assignment) ?? target.collectionId);
    const groupKeys = [...GROUP_DESCRIPTION, 'groupId', groupPropertyOf(assignment)];
    const hasFilter = /[^0-]/.test(textOf(target[FILTER_ID]) ?? '');
    const leaf = leaves.of({
      ...without(assignment, [...VOLATILE_IN_ENTRIES, ...UNRELIABLE, TYPE_KEY]),
      ...without(target, [...groupKeys, TYPE_KEY, FILTER_ID, FILTER_TYPE]),
      ...(hasFilter && { filter: target[FILTER_ID], filterType: target[FILTER_TYPE] }),
      source: assignment.source === 'direct' ? null : assignment.source,
      intent: assignment.intent === 'apply' ? null : assignment.intent,
      target: kind,
    });
    if (!subject) {
      addChild(root, kind, nodeOf(leaf));
      continue;
    }
    const groupName = textOf(target.groupName);
    if (leaf && isObject(leaf.shown) && groupName) leaf.shown.groupName = groupName;
    const ofKind = root.children.get(kind)?.[0] ?? addChild(root, kind, nodeOf());
    addChild(ofKind, textOf(subject.shown) ?? 'entry', {
      ...nodeOf(leaf),
      keyDoubt: subject.doubt,
    });
  }
  return root;
}
