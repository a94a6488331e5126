import { isObject, objectsIn, omit, type JsonObject } from '../../json';
import { bindingTo, Stage, type WriteRecipe } from '../recipe';

export function isBuiltInRole({ isBuiltIn, isBuiltInRoleDefinition }: JsonObject): boolean {
  return isBuiltIn === true || isBuiltInRoleDefinition === true;
}

export const roleRecipe: Partial<WriteRecipe> = {
  stage: () => Stage.Roles,
  fixed: ['isBuiltIn', 'isBuiltInRoleDefinition'],
  leftOut: { roleAssignments: 'role assignments' },
  manualReason: (role) => (isBuiltInRole(role) ? 'This role is built into Intune.' : null),
};

const LINKS = ['roleDefinition', 'roleScopeTags'];

export const roleAssignmentRecipe: Partial<WriteRecipe> = {
  stage: () => Stage.RoleAssignments,
  fixed: LINKS,
  shape: (body, context) => {
    if (!isObject(body.roleDefinition)) return body;
    const role = bindingTo('deviceManagement/roleDefinitions', body.roleDefinition, context);
    const tags = objectsIn(body.roleScopeTags).map((tag) =>
      bindingTo('deviceManagement/roleScopeTags', tag, context),
    );
    return {
      ...omit(body, LINKS),
      'roleDefinition@odata.bind': role,
      ...(tags.length > 0 && { 'roleScopeTags@odata.bind': tags }),
    };
  },
};
