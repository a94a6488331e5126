import { isObject, omit, textOf } from '../../json';
import { odataLiteral } from '../../odata';
import { Stage, type WriteRecipe } from '../recipe';

export const roleRecipe: Partial<WriteRecipe> = {
  stage: () => Stage.Roles,
  leftOut: { roleAssignments: 'role assignments' },
  manualReason: ({ isBuiltIn, isBuiltInRoleDefinition }) =>
    isBuiltIn === true || isBuiltInRoleDefinition === true
      ? 'This role is built into Intune.'
      : null,
};

export const roleAssignmentRecipe: Partial<WriteRecipe> = {
  stage: () => Stage.RoleAssignments,
  fixed: ['roleDefinition'],
  shape: (body, context) => {
    if (!isObject(body.roleDefinition)) return body;
    const role = odataLiteral(textOf(body.roleDefinition.id) ?? '');
    return {
      ...omit(body, ['roleDefinition']),
      'roleDefinition@odata.bind': context.urlOf(`deviceManagement/roleDefinitions(${role})`),
    };
  },
};
