import { isObject, objectOf, textOf, withNewId, ZERO_GUID } from '../../protocol';
import { demand } from '../refusal';
import type { Change, WriteRules } from '../rules';
import { checkNamedObjects } from './access-references';

const STATES = ['enabled', 'disabled', 'enabledForReportingButNotEnforced'];
const SPECIAL_LOCATIONS = ['All', 'AllTrusted', ZERO_GUID];

/** Checks locations and the strength, but not groups or users, nor who would be locked out. */
const checkPolicy: Change = (draft, body, tenant) => {
  demand(STATES.includes(textOf(draft.state)), "The policy's 'state' is not valid.");
  checkNamedObjects(draft, body, tenant);
  const locations = objectOf(objectOf(body.conditions).locations);
  const ids = [locations.includeLocations ?? [], locations.excludeLocations ?? []].flat();
  for (const id of ids.map(textOf).filter((entry) => !SPECIAL_LOCATIONS.includes(entry))) {
    demand(
      tenant.visible('namedLocations', id).has(id),
      `The named location ${id} does not exist.`,
    );
  }

  const strength = objectOf(body.grantControls).authenticationStrength;
  if (!isObject(strength)) return;
  const isBare = Object.keys(strength).every((name) => name === 'id' || name === '@odata.type');
  demand(isBare, 'An authentication strength is given by its id alone.');
  const exists = tenant.objects('authenticationStrengthPolicies').has(textOf(strength.id));
  demand(exists, 'The authentication strength does not exist.');
};

const updateAllowedCombinations: Change = (draft, { allowedCombinations }) => {
  demand(Array.isArray(allowedCombinations), "'allowedCombinations' must be a list.");
  draft.allowedCombinations = allowedCombinations;
};

const customOnly: WriteRules = {
  builtIn: { is: ({ isBuiltIn }) => isBuiltIn === true },
  onCreate: (draft) => Object.assign(draft, { isBuiltIn: false }),
};

export const ACCESS_RULES: Record<string, WriteRules> = {
  roleScopeTags: {
    ...customOnly,
    assign: { ownTargets: new Map([['scopeTagGroupAssignmentTarget', 'entraObjectId']]) },
  },
  roleDefinitions: { ...customOnly, fixed: ['isBuiltIn', 'isBuiltInRoleDefinition'] },
  roleAssignments: { required: ['displayName', 'roleDefinition@odata.bind'] },
  conditionalAccessPolicies: {
    required: ['displayName', 'state', 'conditions'],
    mergesDeeply: true,
    onSave: checkPolicy,
  },
  namedLocations: {
    abstract: true,
    onDelete: ({ isTrusted }) => demand(!isTrusted, 'A trusted location cannot be deleted.'),
  },
  authenticationStrengthPolicies: {
    required: ['displayName', 'allowedCombinations'],
    fixed: ['allowedCombinations'],
    inline: ['combinationConfigurations'],
    builtIn: { is: ({ policyType }) => policyType === 'builtIn' },
    onCreate: (draft) =>
      Object.assign(draft, { policyType: 'custom', requirementsSatisfied: 'mfa' }),
    actions: { updateAllowedCombinations },
    children: { combinationConfigurations: { accept: withNewId } },
  },
};
