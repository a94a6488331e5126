import {
  conditionalAccessRecipe,
  isBuiltInStrength,
} from '../../writing/recipes/conditional-access';
import { namedLocationRecipe, strengthRecipe } from '../../writing/recipes/conditional-access';
import { definePolicyType, type PolicyType } from '../policy-type';
import { GROUP, idsAt, USER } from '../reference-sites';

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

const narrowing = { narrowing: true };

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
    references: [
      idsAt('conditions.users.includeUsers', USER),
      idsAt('conditions.users.excludeUsers', USER, narrowing),
      idsAt('conditions.users.includeGroups', GROUP),
      idsAt('conditions.users.excludeGroups', GROUP, narrowing),
      idsAt('conditions.locations.includeLocations', 'namedLocations'),
      idsAt('conditions.locations.excludeLocations', 'namedLocations', narrowing),
      idsAt('grantControls.authenticationStrength.id', 'authenticationStrengthPolicies'),
    ],
    write: conditionalAccessRecipe,
  }),
  definePolicyType({
    ...common,
    path: 'identity/conditionalAccess/namedLocations',
    label: 'Named location',
    exportFolder: 'NamedLocations',
    segment: 'foundation',
    odataTypes: /^(ip|country|compliantNetwork|privateLink|serviceTag)NamedLocation$/,
    volatile: ['deletedDateTime'],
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
