import { textOf, type JsonObject } from '../../json';
import { odataTypeOf } from '../../odata';
import {
  conditionalAccessRecipe,
  isBuiltInStrength,
} from '../../writing/recipes/conditional-access';
import { namedLocationRecipe, strengthRecipe } from '../../writing/recipes/conditional-access';
import { ACCESS_REFERENCES } from '../access-references';
import { definePolicyType, type PolicyType } from '../policy-type';

const permissions = {
  read: ['Policy.Read.All'],
  write: ['Policy.Read.All', 'Policy.ReadWrite.ConditionalAccess'],
};

const common = {
  category: 'Conditional Access',
  service: 'entra',
  permissions,
  assignable: false,
  risk: 'high',
} as const;

/** Anyone can give a policy such a name, but Graph then says that it has no template. */
function isManagedByMicrosoft({ displayName, templateId }: JsonObject): boolean {
  if (textOf(templateId)?.startsWith('4200930c-0da2-4e33-ca01-')) return true;
  return templateId !== null && /^Microsoft-managed:/i.test(textOf(displayName) ?? '');
}

export const ACCESS_TYPES: readonly PolicyType[] = [
  definePolicyType({
    ...common,
    key: 'conditionalAccessPolicies',
    // Never with `$top`: Graph then cuts this list short and gives no next link.
    path: 'identity/conditionalAccess/policies',
    label: 'Conditional Access policy',
    exportFolder: 'ConditionalAccess',
    permissions: { ...permissions, write: [...permissions.write, 'Application.Read.All'] },
    odataTypes: /^conditionalAccessPolicy$/,
    requiredContent: ['conditions'],
    volatile: ['deletedDateTime', 'templateId'],
    references: ACCESS_REFERENCES,
    isBuiltIn: isManagedByMicrosoft,
    write: {
      ...conditionalAccessRecipe,
      manualReason: (policy, action) =>
        action === 'create' && isManagedByMicrosoft(policy)
          ? 'Only Microsoft can create a policy that it manages.'
          : null,
    },
  }),
  definePolicyType({
    ...common,
    path: 'identity/conditionalAccess/namedLocations',
    label: 'Named location',
    exportFolder: 'NamedLocations',
    segment: 'foundation',
    odataTypes: /^(ip|country|compliantNetwork|privateLink|serviceTag)NamedLocation$/,
    volatile: ['deletedDateTime'],
    isBuiltIn: (location) => odataTypeOf(location) === 'compliantNetworkNamedLocation',
    write: namedLocationRecipe,
  }),
  definePolicyType({
    ...common,
    key: 'authenticationStrengthPolicies',
    path: 'identity/conditionalAccess/authenticationStrength/policies',
    label: 'Authentication strength',
    exportFolder: 'AuthenticationStrengths',
    segment: 'foundation',
    odataTypes: /^authenticationStrengthPolicy$/,
    requiredContent: ['allowedCombinations'],
    volatile: ['deletedDateTime', 'requirementsSatisfied'],
    isBuiltIn: isBuiltInStrength,
    write: strengthRecipe,
  }),
];
