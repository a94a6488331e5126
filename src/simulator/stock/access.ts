import { typed } from '../protocol';
import { conditionalAccessPolicy } from '../samples';
import type { Shelf } from './shelf';

export function stockAccess(shelf: Shelf): void {
  stockRoles(shelf);
  stockConditionalAccess(shelf);
}

function stockRoles(shelf: Shelf): void {
  const allowedResourceActions = ['ManagedDevices_Read', 'RemoteTasks_SyncDevice'].map(
    (action) => `Microsoft.Intune_${action}`,
  );
  const role = shelf.tagged('roleDefinitions', {
    ...typed('deviceAndAppManagementRoleDefinition'),
    displayName: 'First-line support',
    isBuiltIn: false,
    rolePermissions: [
      { resourceActions: [{ allowedResourceActions, notAllowedResourceActions: [] }] },
    ],
  });
  shelf.tenant.put('roleAssignments', {
    ...typed('deviceAndAppManagementRoleAssignment'),
    displayName: 'Helpdesk for office staff',
    description: '',
    scopeType: 'resourceScope',
    members: [shelf.admins],
    resourceScopes: [shelf.staff],
    roleDefinition: { id: role },
    roleScopeTags: shelf.roleScopeTagIds.map((id) => ({ id })),
  });
}

function stockConditionalAccess({ tenant, staff, kiosks }: Shelf): void {
  const office = tenant.put('namedLocations', {
    ...typed('ipNamedLocation'),
    displayName: 'Head office',
    isTrusted: true,
    ipRanges: [{ ...typed('iPv4CidrRange'), cidrAddress: '192.0.2.0/24' }],
  });
  tenant.put('namedLocations', {
    ...typed('countryNamedLocation'),
    displayName: 'Countries with offices',
    countriesAndRegions: ['DE', 'GB'],
    includeUnknownCountriesAndRegions: false,
  });
  const strength = tenant.put('authenticationStrengthPolicies', {
    displayName: 'Security keys',
    description: '',
    policyType: 'custom',
    requirementsSatisfied: 'mfa',
    allowedCombinations: ['fido2', 'windowsHelloForBusiness'],
    combinationConfigurations: [],
  });
  const conditions = {
    users: { includeUsers: [], includeGroups: [staff], excludeGroups: [kiosks] },
    locations: { includeLocations: ['All'], excludeLocations: [office] },
  };
  const policy = conditionalAccessPolicy('Security keys outside the office', conditions, {
    state: 'enabledForReportingButNotEnforced',
    grantControls: {
      operator: 'OR',
      builtInControls: [],
      authenticationStrength: { id: strength },
    },
  });
  tenant.put('conditionalAccessPolicies', policy);
}
