import { isObject, objectOf, textOf, withNewId, ZERO_GUID } from '../../protocol';
import type { SimulatedTenant } from '../../tenant';
import { demand } from '../refusal';
import type { Change, WriteRules } from '../rules';
import { checkNamedObjects } from './access-references';

const REPORT_ONLY = 'enabledForReportingButNotEnforced';
const STATES = ['enabled', 'disabled', REPORT_ONLY];
const SPECIAL_LOCATIONS = ['All', 'AllTrusted', ZERO_GUID];

function hasReplicated(id: string, tenant: SimulatedTenant): boolean {
  return tenant.newcomers.mention(id) >= tenant.replicationLag;
}

/** Checks locations and the strength, but not groups or users, nor who would be locked out. */
const checkPolicy: Change = (draft, body, tenant) => {
  demand(STATES.includes(textOf(draft.state)), "The policy's 'state' is not valid.");
  const { continuousAccessEvaluation } = objectOf(draft.sessionControls);
  demand(
    draft.state !== REPORT_ONLY || !objectOf(continuousAccessEvaluation).mode,
    'A policy with continuous access evaluation is either on or off.',
  );
  checkNamedObjects(draft, body, tenant);
  const locations = objectOf(objectOf(body.conditions).locations);
  const ids = [locations.includeLocations ?? [], locations.excludeLocations ?? []].flat();
  for (const id of ids.map(textOf).filter((entry) => !SPECIAL_LOCATIONS.includes(entry))) {
    demand(
      tenant.visible('namedLocations', id).has(id) && hasReplicated(id, tenant),
      `1040: NamedLocation with id ${id} does not exist in the directory.`,
    );
  }

  const strength = objectOf(body.grantControls).authenticationStrength;
  if (!isObject(strength)) return;
  const isBare = Object.keys(strength).every((name) => name === 'id' || name === '@odata.type');
  demand(isBare, 'An authentication strength is given by its id alone.');
  const id = textOf(strength.id);
  demand(
    tenant.objects('authenticationStrengthPolicies').has(id) && hasReplicated(id, tenant),
    `1001: AuthenticationStrengthPolicy with id ${id} does not exist.`,
  );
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
