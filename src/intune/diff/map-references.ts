import type { PolicyType } from '../catalog/policy-type';
import { isObject, textOf, type JsonObject } from '../json';
import { GROUP, type Reference } from '../references';

interface Content {
  payload: JsonObject;
  assignments: JsonObject[] | null;
}

const TARGET_KINDS = {
  groupId: GROUP,
  deviceAndAppManagementAssignmentFilterId: 'assignmentFilters',
};

export function mapReferences(
  _type: PolicyType | undefined,
  content: Content,
  replace: (reference: Reference) => string,
): Content {
  const { payload, assignments } = structuredClone(content);
  if (Array.isArray(payload.roleScopeTagIds)) {
    payload.roleScopeTagIds = payload.roleScopeTagIds.map((id) =>
      typeof id === 'string' ? replace({ kind: 'roleScopeTags', id }) : id,
    );
  }
  for (const target of (assignments ?? []).map((entry) => entry.target).filter(isObject)) {
    for (const [key, kind] of Object.entries(TARGET_KINDS)) {
      const id = textOf(target[key]);
      if (id && /[^0-]/.test(id)) target[key] = replace({ kind, id });
    }
  }
  return { payload, assignments };
}
