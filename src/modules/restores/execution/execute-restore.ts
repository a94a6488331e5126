import { In, type EntityManager } from 'typeorm';
import { takeTurn, updateRow } from '../../../platform/database/rows';
import { refusal, UserErrorCode } from '../../../platform/errors';
import { counted } from '../../../platform/wording';
import { recordAudit } from '../../audit';
import { requireConnection } from '../../connections';
import type { Context } from '../../core';
import { OperationRun, startRun } from '../../operations';
import type { Tenant } from '../../tenants';
import { RestoreItem } from '../items/restore-item.entity';
import { lockDraft, lockRestore, requireRestore } from '../require-restore';
import { RestoreRun, RestoreRunStatus, UNDER_WAY } from '../restore-run.entity';
import type { ExecuteRestoreInput, RestoreWorkPayload } from '../restore-run.type';
import { workOn } from '../results/weigh-restore';
import { assessSafety, capabilityToExecute } from '../safety/assess-safety';
import { fingerprintToConfirm } from '../safety/confirmation';
import { circumstancesOf } from '../safety/safety.loader';
import { RestoreSafetyState } from '../safety/safety.type';
import type {
  RestoreExecutionSafetySnapshot,
  RestoreSafetyAssessment,
} from '../safety/safety.type';
import { restoreExecution } from './execution.job';

/** Submitting a restore again gives the run of its first submission. */
export async function executeRestore(
  context: Context,
  input: ExecuteRestoreInput,
): Promise<RestoreWorkPayload> {
  const { tenant, restore: seen } = await requireRestore(context, input);
  context.scope.require(capabilityToExecute(seen), seen.workspaceId);
  const { workspaceId, tenantId } = await requireConnection(context, tenant);
  const circumstances = await circumstancesOf(context, seen);

  return context.db.transaction(async (manager) => {
    await takeTurn(manager, `restores into ${tenantId}`);
    const current = await lockRestore(manager, seen.id);
    // The caller's rights were checked against the scope as it was read above.
    requireConfirmation(input, tenant, [seen, current ?? seen]);
    if (current?.operationRunId) {
      const operationRun = await manager.findOneByOrFail(OperationRun, {
        id: current.operationRunId,
      });
      return { operationRun, restoreRun: current };
    }

    const draft = await lockDraft(manager, seen.id);
    const safety = assessSafety({ restore: draft, hasCapability: true, ...circumstances });
    await requireClearance(manager, draft, safety);
    const items = await manager.find(RestoreItem, {
      select: { policyType: true, displayName: true },
      where: { restoreRunId: draft.id },
    });
    const operationRun = await startRun(manager, context, restoreExecution, {
      workspaceId,
      tenantId,
      input: { restoreRunId: draft.id, scopeRevision: draft.scopeRevision },
      scope: draft.isDryRun ? [] : workOn(items, draft.scope),
    });
    const restoreRun = await updateRow(manager, draft, {
      status: RestoreRunStatus.QUEUED,
      operationRunId: operationRun.id,
      executedBy: context.actor.name,
      executionSafetySnapshot: draft.isDryRun ? null : snapshotOf(context, draft, safety),
    });
    const policies = counted(draft.itemCount, 'policy', 'policies');
    await recordAudit(manager, context, {
      action: 'restore.confirmed',
      subject: restoreRun,
      summary: `Confirmed ${draft.isDryRun ? 'a dry run' : 'a restore'} of ${policies}.`,
    });
    return { operationRun, restoreRun };
  });
}

function requireConfirmation(
  input: ExecuteRestoreInput,
  tenant: Tenant,
  readings: readonly RestoreRun[],
): void {
  if (readings.some((restore) => fingerprintToConfirm(restore) !== input.scopeFingerprint)) {
    const message =
      'The scope or its preview is not the one with this fingerprint. Review it again.';
    throw refusal(UserErrorCode.INVALID, 'scopeFingerprint', message);
  }
  if (readings.every((restore) => restore.isDryRun)) return;
  if (input.tenantConfirm?.trim() !== tenant.name) {
    throw refusal(UserErrorCode.INVALID, 'tenantConfirm', "This is not the target tenant's name.");
  }
  if (input.acknowledgedImpact !== true) {
    const message = 'Acknowledge that this changes the tenant, and any warnings in its preview.';
    throw refusal(UserErrorCode.INVALID, 'acknowledgedImpact', message);
  }
}

async function requireClearance(
  manager: EntityManager,
  { tenantId, isDryRun }: RestoreRun,
  { state, primaryGuidance }: RestoreSafetyAssessment,
): Promise<void> {
  if (state === RestoreSafetyState.BLOCKED || (state === RestoreSafetyState.RISKY && !isDryRun)) {
    throw refusal(UserErrorCode.INVALID_STATE, 'restoreRunId', primaryGuidance.explanation);
  }
  if (isDryRun) return;
  if (await manager.existsBy(RestoreRun, { tenantId, isDryRun, status: In(UNDER_WAY) })) {
    const message = 'Another restore is writing to this tenant. Wait for it to end.';
    throw refusal(UserErrorCode.INVALID_STATE, 'tenantId', message);
  }
}

function snapshotOf(
  { now }: Context,
  draft: RestoreRun,
  { state, previewIntegrity, checksIntegrity, primaryIssueCode }: RestoreSafetyAssessment,
): RestoreExecutionSafetySnapshot {
  return {
    evaluatedAt: now.toISOString(),
    scopeFingerprint: fingerprintToConfirm(draft),
    previewState: previewIntegrity.state,
    checksState: checksIntegrity.state,
    safetyState: state,
    blockingCount: checksIntegrity.blockingCount,
    warningCount: checksIntegrity.warningCount,
    primaryIssueCode,
    followUpBoundary: 'run_completed_not_recovery_proven',
  };
}
