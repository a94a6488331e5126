import { In, IsNull, type EntityManager } from 'typeorm';
import { lockRow, storableText, updateRow } from '../../../platform/database/rows';
import { DomainEvent } from '../../../platform/jobs/events';
import { recordAudit } from '../../audit';
import { BackupSet } from '../../backups';
import { defineListener, systemContext, type Context } from '../../core';
import { countOf, OperationRun, OperationRunOutcome, runCompleted } from '../../operations';
import { withOutput, withoutOutput, type Failure, type RunResult } from '../../operations';
import { translationOf, type ReasonCode } from '../../reasons';
import { RestoreAssignmentOutcome, RestoreItemOutcome } from '../items/item-states';
import { RestoreVerification } from '../items/item-states';
import { RestoreItem } from '../items/restore-item.entity';
import { checkSource } from '../planning/check-source';
import type { Check } from '../planning/checks';
import { RestoreRun, RestoreRunStatus, UNDER_WAY } from '../restore-run.entity';
import { assessResult } from '../results/assess-result';
import { whereRecoveryEvidence } from '../results/recovery-evidence';
import type { RestoreTally } from '../results/result.type';
import { isRecoveryEvidence, workOn } from '../results/weigh-restore';
import { followUpOf, hasChangedTenant, hasFailed, tallyItems } from './tally-items';

/** A restore has ended, and has changed or tried to change policies of these types. */
export const tenantRestored = new DomainEvent<{ tenantId: string; policyTypes: string[] }>(
  'tenant_restored',
);

/** Why an execution did not reach its end. */
export interface Stop {
  reasonCode: ReasonCode;
  message: string;
  wasCancelled?: boolean;
}

/** Gives a restore its final state from its journal, however its run ended. */
export async function concludeRestore(
  manager: EntityManager,
  context: Context,
  restoreRunId: string,
  stop: Stop | null,
): Promise<RunResult> {
  const restore = await lockRow(manager, RestoreRun, restoreRunId);
  await closeOpenItems(manager, restoreRunId, stop);
  const items = await manager.find(RestoreItem, { where: { restoreRunId }, order: { id: 'ASC' } });
  const tally = tallyItems(items);
  const status = statusOf(items, tally, stop);
  const result = resultOf(status, items, await checkSource(manager, restore), stop);

  if (UNDER_WAY.includes(restore.status)) {
    const now = context.clock.now();
    const concluded = await updateRow(manager, restore, {
      status,
      tally,
      reasonCode: stop?.reasonCode ?? result.reasonCode ?? null,
      completedAt: now,
      provesNothing: !(await replacesEvidence(manager, restore, items, result)),
    });
    // A write that was turned down still shows that the tenant departs from the backup.
    const { FAILED, REFUSED } = RestoreItemOutcome;
    const touched = restore.isDryRun
      ? []
      : items.filter((item) => hasChangedTenant(item) || [FAILED, REFUSED].includes(item.outcome));
    const policyTypes = [...new Set(touched.map((item) => item.policyType))];
    if (policyTypes.length > 0) {
      await context.events.publish(manager, tenantRestored, {
        tenantId: restore.tenantId,
        policyTypes,
      });
    }
    await recordAudit(
      manager,
      { ...context, now },
      {
        action: 'restore.ended',
        subject: concluded,
        summary: `A restore ended. ${assessResult(concluded).summary}`,
      },
    );
  }
  const counts = [
    restore.isDryRun
      ? countOf('simulated', 'Would be written', tally.simulatedCount)
      : countOf('applied', 'Written', tally.appliedCount),
    countOf('verified', 'Verified', tally.verifiedCount),
    countOf('unchanged', 'Unchanged', tally.unchangedCount),
    countOf('skipped', 'Skipped or manual', tally.skippedCount),
    countOf('failed', 'Not finished', tally.failedCount),
  ];
  const failures = result.failures?.map((failure) => forReadersOfTarget(restore, failure));
  const failed = items.filter(hasFailed);
  // A run that failed asks for its failed items alone, and recovery evidence states any follow-up.
  const scope = restore.isDryRun ? [] : workOn(failed.length > 0 ? failed : items, restore.scope);
  return { ...result, counts, failures, scope, isShortfallStated: failed.length === 0 };
}

async function replacesEvidence(
  manager: EntityManager,
  { tenantId, scope, isDryRun, backupSetId }: RestoreRun,
  items: readonly RestoreItem[],
  { outcome }: RunResult,
): Promise<boolean> {
  if (isDryRun) return false;
  const earlier = await whereRecoveryEvidence(manager.createQueryBuilder(RestoreRun, 'restoreRun'))
    .andWhere({ tenantId })
    .getOne();
  const setOf = async (id: string | null): Promise<BackupSet | null> =>
    id ? manager.findOneBy(BackupSet, { id }) : null;
  return isRecoveryEvidence(
    {
      scope,
      items,
      set: await setOf(backupSetId),
      needsFollowUp: outcome !== OperationRunOutcome.SUCCEEDED,
    },
    earlier && {
      scope: earlier.scope,
      set: await setOf(earlier.backupSetId),
      items: await manager.findBy(RestoreItem, { restoreRunId: earlier.id }),
      needsFollowUp: assessResult(earlier).followUpRequired,
    },
  );
}

/** The run is shown to members who may not see the backup's tenant, or the names in it. */
function forReadersOfTarget({ tenantId, sourceTenantId }: RestoreRun, failure: Failure): Failure {
  if (sourceTenantId === tenantId) return failure;
  return {
    ...failure,
    subject: null,
    message: translationOf(failure.reasonCode, failure.missingPermissions).explanation,
  };
}

/** A run that was blocked, cancelled or given up on never reaches its handler's conclusion. */
export const concludeAbandoned = defineListener(
  'conclude_abandoned_restore',
  runCompleted,
  async (services, { runId }) => {
    const where = { operationRunId: runId, status: In(UNDER_WAY) };
    const restore = await services.db.manager.findOneBy(RestoreRun, where);
    if (!restore) return;
    const run = await services.db.manager.findOneByOrFail(OperationRun, { id: runId });
    const reasonCode = (run.reasonCode ?? 'restore_interrupted') as ReasonCode;
    const stop = {
      reasonCode,
      message: translationOf(reasonCode).explanation,
      wasCancelled: run.outcome === OperationRunOutcome.CANCELLED,
    };
    await services.db.transaction((manager) =>
      concludeRestore(manager, systemContext(services), restore.id, stop),
    );
  },
);

async function closeOpenItems(
  manager: EntityManager,
  restoreRunId: string,
  stop: Stop | null,
): Promise<void> {
  const { PENDING, WRITING, APPLIED, NOT_ATTEMPTED, INTERRUPTED } = RestoreItemOutcome;
  const reasonCode = stop?.reasonCode ?? 'restore_interrupted';
  const reason = {
    reasonCode,
    message: storableText(stop?.message ?? translationOf(reasonCode).explanation),
  };
  const close = (where: object, changes: object): Promise<unknown> =>
    manager.update(RestoreItem, { restoreRunId, ...where }, { ...changes, ...reason });

  await close({ outcome: PENDING }, { outcome: NOT_ATTEMPTED });
  await close({ outcome: WRITING }, { outcome: INTERRUPTED });
  await close(
    { assignmentOutcome: RestoreAssignmentOutcome.PENDING },
    { assignmentOutcome: RestoreAssignmentOutcome.FAILED },
  );
  await close(
    { outcome: APPLIED, verification: IsNull() },
    { verification: RestoreVerification.UNVERIFIABLE },
  );
}

function statusOf(
  items: readonly RestoreItem[],
  tally: RestoreTally,
  stop: Stop | null,
): RestoreRunStatus {
  if (tally.failedCount === 0) return RestoreRunStatus.COMPLETED;
  if (items.some(hasChangedTenant) || tally.simulatedCount > 0) return RestoreRunStatus.PARTIAL;
  const wasTried = items.some(({ outcome }) => outcome === RestoreItemOutcome.FAILED);
  return stop?.wasCancelled && !wasTried ? RestoreRunStatus.CANCELLED : RestoreRunStatus.FAILED;
}

function resultOf(
  status: RestoreRunStatus,
  items: readonly RestoreItem[],
  ofWhole: readonly Check[],
  stop: Stop | null,
): RunResult {
  const failed = items.filter(hasFailed);
  // What failed is the cause; what merely needs a look is, only if nothing failed.
  const failures: Failure[] = (failed.length > 0 ? failed : items).flatMap(
    (item) => followUpOf(item) ?? [],
  );
  if (failed.length === 0) {
    failures.push(
      ...ofWhole.map(({ code, message }) => ({ reasonCode: code, subject: null, message })),
    );
  }
  if (status !== RestoreRunStatus.FAILED) return withOutput(failures);
  return withoutOutput(
    stop ? [{ reasonCode: stop.reasonCode, subject: null, message: stop.message }] : failures,
  );
}
