import { can, canOn, canRead, Capability, open, openConnections, openTypes } from '../core';
import type { Permissions } from '../core';
import { tenants } from '../tenants';
import { RestoreItem } from './items/restore-item.entity';
import { RestoreItemCheck } from './items/restore-item.type';
import { RestoreRun } from './restore-run.entity';
import { restoreRuns } from './restore-run.loader';
import { RestoreOperationContinuation, RestoreResultAttention } from './results/result.type';
import { RestoreTally, TenantRecoveryEvidence } from './results/result.type';
import { ChecksIntegrityState, PreviewIntegrityState } from './safety/integrity.type';
import {
  ExecutionReadinessState,
  RestoreCheckResult,
  RestoreExecutionSafetySnapshot,
  RestoreGuidance,
  RestorePreviewSummary,
  RestoreSafetyAssessment,
} from './safety/safety.type';
import { RestoreGroupMapping, RestoreScopeFingerprint } from './scope/scope.type';
import { RestoreSelectionQualityHint } from './scope/scope.type';

const { EXECUTE_RESTORES, PREPARE_RESTORES, READ_RESTORES } = Capability;

const canPrepare = canOn(restoreRuns, 'restoreRunId', PREPARE_RESTORES);

export const permissions: Permissions[] = [
  {
    Query: { restoreRun: canRead(restoreRuns) },
    Mutation: {
      setTenantWrites: canOn(tenants, 'tenantId', EXECUTE_RESTORES),
      createRestoreRun: canOn(tenants, 'tenantId', PREPARE_RESTORES),
      updateRestoreScope: canPrepare,
      leaveOutBlockedItems: canPrepare,
      deleteRestoreRun: canPrepare,
      runRestoreChecks: canPrepare,
      generateRestorePreview: canPrepare,
      undoRestore: canPrepare,
      // That is enough for a dry run. The use case asks for more before a real one.
      executeRestore: canPrepare,
    },
    Tenant: { restoreRuns: can(READ_RESTORES), writesEnabled: open, recoveryEvidence: open },
    OperationRun: { restoreContinuation: open },
    BackupSet: { restoreSelectionHint: open },
    BackupItem: { restoreSelectionHint: open },
    RestoreRun: {
      '*': open,
      tenant: open,
      currentScope: open,
      safetyAssessment: open,
      checkResults: open,
      previewSummary: open,
      resultAttention: open,
      items: open,
      backupSet: open,
      safetyBackupSet: open,
      undoes: open,
      operationRun: open,
      destination: open,
    },
    RestoreItem: {
      '*': open,
      restoreRun: open,
      policyVersion: open,
      previousVersion: open,
      changes: open,
      remainingChanges: open,
      checks: open,
      reason: open,
    },
  },
  openTypes(RestoreScopeFingerprint, RestoreGroupMapping, RestoreSelectionQualityHint),
  openTypes(RestoreSafetyAssessment, ExecutionReadinessState, RestoreGuidance),
  openTypes(ChecksIntegrityState, PreviewIntegrityState, RestoreExecutionSafetySnapshot),
  openTypes(RestoreCheckResult, RestoreItemCheck, RestorePreviewSummary, RestoreTally),
  openTypes(RestoreResultAttention, RestoreOperationContinuation, TenantRecoveryEvidence),
  openConnections(RestoreRun, RestoreItem),
];
