import { textOf, type PolicySnapshot } from '../../intune';

/** Microsoft supplies and maintains it, so it says nothing about how a tenant is run. */
export function isMicrosoftsOwn({ type, payload }: PolicySnapshot): boolean {
  return (
    (type === 'roleScopeTags' && payload.id === '0') ||
    payload.isBuiltIn === true ||
    payload.isBuiltInRoleDefinition === true ||
    payload.isGlobalScript === true ||
    payload.policyType === 'builtIn' ||
    payload.displayName === 'EnrollmentNotificationInternalMEO'
  );
}

/** Every tenant has it and none can delete it. Its settings can drift; its presence cannot. */
export function isInEveryTenant(snapshot: PolicySnapshot): boolean {
  const { type, subtype, payload } = snapshot;
  const isDefaultEnrollment =
    type === 'deviceEnrollmentConfigurations' &&
    (payload.priority === 0 || /_Default\w+$/.test(textOf(payload.id) ?? ''));
  return (
    isMicrosoftsOwn(snapshot) ||
    isDefaultEnrollment ||
    subtype === 'defaultDeviceCompliancePolicy' ||
    payload.isDefaultProfile === true
  );
}
