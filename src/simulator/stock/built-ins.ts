import { randomUUID } from 'node:crypto';
import { typed } from '../protocol';
import { assignedToAll } from '../samples';
import type { SimulatedTenant } from '../tenant';

/** What Microsoft puts into a real tenant, and nobody can create or delete. */
export function stockBuiltIns(tenant: SimulatedTenant): void {
  tenant.put('roleDefinitions', {
    ...typed('deviceAndAppManagementRoleDefinition'),
    displayName: 'Read Only Operator',
    isBuiltIn: true,
    rolePermissions: [],
  });
  tenant.put('deviceHealthScripts', {
    displayName: 'Update stale Group Policies',
    publisher: 'Microsoft',
    isGlobalScript: true,
    detectionScriptContent: 'ZXhpdCAw',
    remediationScriptContent: 'Z3B1cGRhdGU=',
  });
  tenant.put('authenticationStrengthPolicies', {
    id: '00000000-0000-0000-0000-000000000002',
    displayName: 'Multifactor authentication',
    policyType: 'builtIn',
    allowedCombinations: ['fido2', 'password,microsoftAuthenticatorPush'],
  });
  tenant.put('notificationMessageTemplates', { displayName: 'EnrollmentNotificationInternalMEO' });

  const prefix = randomUUID();
  const defaults = {
    DefaultLimit: { ...typed('deviceEnrollmentLimitConfiguration'), limit: 5 },
    DefaultPlatformRestrictions: {
      ...typed('deviceEnrollmentPlatformRestrictionsConfiguration'),
      windowsRestriction: { platformBlocked: false, personalDeviceEnrollmentBlocked: false },
    },
    DefaultWindows10EnrollmentCompletionPageConfiguration: {
      ...typed('windows10EnrollmentCompletionPageConfiguration'),
      showInstallationProgress: false,
    },
  };
  for (const [suffix, configuration] of Object.entries(defaults)) {
    tenant.put('deviceEnrollmentConfigurations', {
      ...configuration,
      id: `${prefix}_${suffix}`,
      displayName: 'All users and all devices',
      priority: 0,
      assignments: [assignedToAll('Devices')],
    });
  }
}
