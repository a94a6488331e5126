import { randomUUID } from 'node:crypto';
import { typed } from '../protocol';
import type { Shelf } from './shelf';

export function stockUpdates(shelf: Shelf): void {
  shelf.targeted('deviceConfigurations', {
    ...typed('windowsUpdateForBusinessConfiguration'),
    displayName: 'Broad update ring',
    automaticUpdateMode: 'autoInstallAtMaintenanceTime',
    qualityUpdatesDeferralPeriodInDays: 7,
    featureUpdatesDeferralPeriodInDays: 30,
    qualityUpdatesPauseStartDate: null,
    featureUpdatesPauseStartDate: null,
    qualityUpdatesWillBeRolledBack: false,
    featureUpdatesWillBeRolledBack: false,
  });
  shelf.assigned('windowsFeatureUpdateProfiles', {
    displayName: 'Windows 11 24H2',
    featureUpdateVersion: 'Windows 11, version 24H2',
    installLatestWindows10OnWindows11IneligibleDevice: false,
    deployableContentDisplayName: 'Windows 11, version 24H2',
    endOfSupportDate: '2027-10-12T00:00:00Z',
  });
  shelf.assigned('windowsQualityUpdateProfiles', {
    displayName: 'Expedite security update',
    releaseDateDisplayName: '11/10/2026',
    deployableContentDisplayName: '2026.11 B',
    expeditedUpdateSettings: {
      qualityUpdateRelease: '2026-11-10T00:00:00Z',
      daysUntilForcedReboot: 1,
    },
  });
  shelf.assigned('windowsQualityUpdatePolicies', {
    displayName: 'Hotpatch',
    hotpatchEnabled: true,
  });
  shelf.assigned('windowsDriverUpdateProfiles', {
    displayName: 'Drivers',
    approvalType: 'manual',
    deploymentDeferralInDays: null,
    newUpdates: 1,
    deviceReporting: 12,
    inventorySyncStatus: { driverInventorySyncState: 'success' },
    driverInventories: [
      {
        id: randomUUID(),
        name: 'Display adapter',
        version: '31.0.101',
        category: 'recommended',
        approvalStatus: 'approved',
        applicableDeviceCount: 12,
      },
    ],
  });
}
