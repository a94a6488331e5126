import { expeditedUpdateRecipe, featureUpdateRecipe } from '../../writing/recipes/updates';
import { definePolicyType, intunePermissions, type PolicyType } from '../policy-type';

const common = {
  category: 'Updates',
  platform: 'Windows',
  permissions: intunePermissions('Configuration'),
};

export const UPDATE_TYPES: readonly PolicyType[] = [
  definePolicyType({
    ...common,
    path: 'deviceManagement/windowsFeatureUpdateProfiles',
    label: 'Feature update profile',
    exportFolder: 'FeatureUpdates',
    odataTypes: /^windowsFeatureUpdateProfile$/,
    volatile: ['deployableContentDisplayName', 'endOfSupportDate'],
    risk: 'medium',
    write: featureUpdateRecipe,
  }),
  definePolicyType({
    ...common,
    path: 'deviceManagement/windowsQualityUpdateProfiles',
    label: 'Expedited update profile',
    exportFolder: 'QualityUpdates',
    odataTypes: /^windowsQualityUpdateProfile$/,
    volatile: ['deployableContentDisplayName', 'releaseDateDisplayName'],
    risk: 'medium',
    write: expeditedUpdateRecipe,
  }),
  definePolicyType({
    ...common,
    path: 'deviceManagement/windowsQualityUpdatePolicies',
    label: 'Quality update policy',
    exportFolder: 'QualityUpdatePolicies',
    odataTypes: /^windowsQualityUpdatePolicy$/,
    risk: 'low',
  }),
  definePolicyType({
    ...common,
    path: 'deviceManagement/windowsDriverUpdateProfiles',
    label: 'Driver update profile',
    exportFolder: 'DriverUpdateProfiles',
    odataTypes: /^windowsDriverUpdateProfile$/,
    children: [{ property: 'driverInventories' }],
    // The inventory follows the assigned devices' hardware, so it changes with nobody's doing.
    volatile: ['newUpdates', 'deviceReporting', 'inventorySyncStatus', 'driverInventories'],
    restoreMode: 'partial',
    risk: 'medium',
    write: { fixed: ['approvalType'], leftOut: { driverInventories: 'driver approvals' } },
  }),
];
