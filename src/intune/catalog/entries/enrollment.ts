import { autopilotRecipe } from '../../writing/recipes/autopilot';
import { enrollmentRecipe, termsRecipe } from '../../writing/recipes/enrollment';
import { definePolicyType, intunePermissions, type PolicyType } from '../policy-type';
import { idsAt } from '../reference-sites';

const common = { category: 'Enrollment', permissions: intunePermissions('ServiceConfig') };

const ENROLLMENT_CONFIGURATIONS = new RegExp(
  '^(deviceEnrollment\\w*|deviceComanagementAuthority|windows10EnrollmentCompletionPage|' +
    'windowsRestoreDeviceEnrollment)Configuration$' +
    // Hand-written request bodies carry the name of the nested value type instead.
    '|^deviceEnrollmentPlatformRestriction$',
);

export const ENROLLMENT_TYPES: readonly PolicyType[] = [
  definePolicyType({
    ...common,
    path: 'deviceManagement/windowsAutopilotDeploymentProfiles',
    label: 'Autopilot profile',
    exportFolder: 'AutoPilot',
    platform: 'Windows',
    odataTypes: /^(azureADW|activeDirectoryW|w)indowsAutopilotDeploymentProfile$/,
    risk: 'medium',
    write: autopilotRecipe,
  }),
  definePolicyType({
    ...common,
    path: 'deviceManagement/deviceEnrollmentConfigurations',
    label: 'Enrollment configuration',
    exportFolder: 'EnrollmentRestrictions',
    odataTypes: ENROLLMENT_CONFIGURATIONS,
    references: [idsAt('selectedMobileAppIds', 'mobileApps')],
    isTenantDefault: enrollmentRecipe.isTenantWide,
    restoreMode: 'partial',
    risk: 'high',
    write: enrollmentRecipe,
  }),
  definePolicyType({
    ...common,
    path: 'deviceManagement/termsAndConditions',
    label: 'Terms and conditions',
    exportFolder: 'TermsAndConditions',
    odataTypes: /^termsAndConditions$/,
    risk: 'low',
    write: termsRecipe,
  }),
];
