import { typed } from '../protocol';
import { assignedToAll } from '../samples';
import type { Shelf } from './shelf';

export function stockEnrollment(shelf: Shelf, blockingAppId: string): void {
  const autopilot = {
    deviceType: 'windowsPc',
    managementServiceAppId: null,
    locale: 'os-default',
    language: 'os-default',
  };
  shelf.assigned('windowsAutopilotDeploymentProfiles', {
    ...typed('azureADWindowsAutopilotDeploymentProfile'),
    ...autopilot,
    displayName: 'Cloud join',
    deviceNameTemplate: 'PC-%SERIAL%',
    assignments: [assignedToAll('Devices')],
  });
  shelf.assigned('windowsAutopilotDeploymentProfiles', {
    ...typed('activeDirectoryWindowsAutopilotDeploymentProfile'),
    ...autopilot,
    displayName: 'Hybrid join',
    hybridAzureADJoinSkipConnectivityCheck: true,
  });
  shelf.assigned('deviceEnrollmentConfigurations', {
    ...typed('windows10EnrollmentCompletionPageConfiguration'),
    displayName: 'Status page',
    priority: 1,
    showInstallationProgress: true,
    selectedMobileAppIds: [blockingAppId],
  });
  shelf.assigned('deviceEnrollmentConfigurations', {
    ...typed('deviceEnrollmentLimitConfiguration'),
    displayName: 'Five devices',
    priority: 1,
    limit: 5,
  });
  shelf.assigned('deviceEnrollmentConfigurations', {
    ...typed('deviceEnrollmentPlatformRestrictionConfiguration'),
    displayName: 'No personal Windows devices',
    priority: 1,
    platformType: 'windows',
    platformRestriction: { platformBlocked: false, personalDeviceEnrollmentBlocked: true },
  });
  shelf.assigned('termsAndConditions', {
    displayName: 'Acceptable use',
    title: 'Acceptable use',
    bodyText: 'Company devices are for company work.',
    acceptanceStatement: 'I accept.',
    version: 1,
  });
  shelf.tagged('deviceCategories', { displayName: 'Laptops' });
}
