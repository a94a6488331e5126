// Every root field must say which tenant it acts on, so that none picks one up by accident.
import { getNamedType, isInputObjectType, isNonNullType, type GraphQLField } from 'graphql';
import { buildApiSchema } from '../../src/server/schema/subgraph';

const names = (text: string) => text.trim().split(/\s+/);

const SURFACES = {
  /** Acts on the tenant that it names, or that the record it names belongs to. */
  boundToTenant: names(`
    tenant backupSchedule backupSet backupSetDiff evidenceSnapshot finding policy policyVersion
    policyVersionDiff restoreRun reviewPack tenantReview

    updateTenant archiveTenant unarchiveTenant
    connectTenant updateConnection verifyConnection disconnectTenant startInventorySync
    startBackup importBackupSet exportBackupSet archiveBackupSet unarchiveBackupSet pinBackupSet
    unpinBackupSet setRetentionPolicy deleteRetentionPolicy
    createBackupSchedule updateBackupSchedule applyBackupSchedule enableBackupSchedule
    disableBackupSchedule deleteBackupSchedule runBackupScheduleNow retryBackupSchedule
    setTenantWrites createRestoreRun updateRestoreScope runRestoreChecks generateRestorePreview
    executeRestore deleteRestoreRun leaveOutBlockedItems undoRestore
    assignBaseline unassignBaseline compareBaseline transitionFindings updateFindings
    prepareFindingRestore requestFindingException approveFindingException rejectFindingException
    renewFindingException revokeFindingException
    generateEvidenceSnapshot composeTenantReview updateTenantReview publishTenantReview
    deleteTenantReview generateReviewPack downloadReviewPack
  `),
  /** Workspace-wide, but sets or leads to a default tenant. */
  defaultsToTenant: names('workspace rememberTenant saveListFilters'),
  /** Never assumes a tenant. */
  workspaceWide: names(`
    viewer workspaceContext node nodes operationRun baselineProfile policyTypes
    operationRunUpdated notificationReceived

    createWorkspace updateWorkspace archiveWorkspace unarchiveWorkspace rememberWorkspace
    leaveWorkspace createTenant createInvitation acceptInvitation revokeInvitation
    updateMembership deleteMembership createServiceAccount createServiceAccountToken
    createApiToken revokeApiToken cancelOperationRun markNotificationRead markAllNotificationsRead
    createBaselineProfile updateBaselineProfile archiveBaselineProfile unarchiveBaselineProfile
    captureBaseline activateBaselineSnapshot compareBaselineTenants updateFindingSettings
    createAlertDestination createAlertRule deleteAlertDestination deleteAlertRule
    retryAlertDelivery testAlertDestination updateAlertDestination updateAlertRule reasonCode
    reasonCodes dismissOperationRun updateViewer
  `),
};

const schema = buildApiSchema();
const rootFields = Object.fromEntries(
  [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()].flatMap((type) =>
    Object.entries(type!.getFields()),
  ),
);

function requiredIdsOf({ args }: GraphQLField<unknown, unknown>) {
  return args
    .flatMap((arg) => {
      const type = getNamedType(arg.type);
      return isInputObjectType(type) ? Object.values(type.getFields()) : [arg];
    })
    .filter(({ type }) => isNonNullType(type) && getNamedType(type).name === 'ID')
    .map(({ name }) => name);
}

test('every root field has exactly one class', () => {
  expect(Object.values(SURFACES).flat().sort()).toEqual(Object.keys(rootFields).sort());
});

test('a field bound to a tenant cannot be called without naming one, or one of its records', () => {
  const unanchored = SURFACES.boundToTenant.filter((name) =>
    requiredIdsOf(rootFields[name]).every((id) => id === 'workspaceId'),
  );
  expect(unanchored).toEqual([]);
});

test('no other field demands a tenant', () => {
  const others = [...SURFACES.defaultsToTenant, ...SURFACES.workspaceWide];
  expect(others.filter((name) => requiredIdsOf(rootFields[name]).includes('tenantId'))).toEqual([]);
});
