import { IsNull, Not } from 'typeorm';
import { labelOfType } from '../../../intune';
import { DAY, shift } from '../../../platform/clock';
import { listed } from '../../../platform/wording';
import { backupSets, BackupSource, qualitySummaryOf } from '../../backups';
import type { Context } from '../../core';
import { CoverageState, type TenantCoverageTruth } from '../../inventory';
import { operationRuns, OperationRunStatus, OperationRunType, RUN_TYPES } from '../../operations';
import { permissionsBehind } from '../../policies';
import { ReasonActionability, translationOf } from '../../reasons';
import { assessResult, RestoreResultState, restoreRuns } from '../../restores';
import { BACKUPS_KEPT, OPERATION_DAYS, RESTORES_KEPT } from './evidence-tables';
import type { BackupRow, CoverageRow, OperationRow, RestoreRow } from './evidence-tables';

/** Work on the tenant itself. Preparing reviews and baselines is the provider's own business. */
const REPORTED_RUNS = [
  OperationRunType.BACKUP,
  OperationRunType.SCHEDULED_BACKUP,
  OperationRunType.BACKUP_IMPORT,
  OperationRunType.INVENTORY_SYNC,
  OperationRunType.BASELINE_COMPARE,
  OperationRunType.RESTORE_EXECUTION,
];

/** Counted, a dry run would read as a restore that succeeded, and could hide one that failed. */
const IS_NO_DRY_RUN = `NOT EXISTS (SELECT 1 FROM restore_runs rehearsal
  WHERE rehearsal.operation_run_id = operationRun.id AND rehearsal.is_dry_run)`;

export async function readBackups(context: Context, tenantId: string): Promise<BackupRow[]> {
  const sets = await backupSets
    .visible(context)
    .andWhere({ tenantId, archivedAt: IsNull(), source: Not(BackupSource.SAFETY_COPY) })
    .orderBy({ 'backupSet.completedAt': 'DESC', 'backupSet.id': 'DESC' })
    .limit(BACKUPS_KEPT)
    .getMany();
  return Promise.all(
    sets.map(async (set) => {
      const quality = await qualitySummaryOf(context, set);
      return {
        completedAt: set.completedAt.toISOString(),
        source: set.source,
        policyCount: set.itemCount,
        degradedCount: quality.degradedItemCount,
        unreadTypeCount: quality.failedTypeCount,
        isDegraded: quality.hasDegradations,
      };
    }),
  );
}

export function coverageRows({ rows }: TenantCoverageTruth): CoverageRow[] {
  return rows.map(({ type, coverageState: state, observedItemCount, basisErrorCode }) => {
    const isListed = state === CoverageState.SUCCEEDED;
    const reason = basisErrorCode === null ? null : translationOf(basisErrorCode);
    const missing = permissionsBehind(type, basisErrorCode);
    return {
      policyType: labelOfType(type),
      state,
      policyCount: isListed ? observedItemCount : null,
      reason: reason && (missing ? `${reason.label}: ${listed(missing)}` : reason.label),
      isAccountedFor: isListed || reason?.actionability === ReasonActionability.NON_ACTIONABLE,
    };
  });
}

export async function readRestores(context: Context, tenantId: string): Promise<RestoreRow[]> {
  const restores = await restoreRuns
    .visible(context)
    .andWhere({ tenantId, isDryRun: false, completedAt: Not(IsNull()) })
    .orderBy({ 'restoreRun.completedAt': 'DESC', 'restoreRun.id': 'DESC' })
    .limit(RESTORES_KEPT)
    .getMany();
  return restores.flatMap((restore) => {
    const { state: result, tone, summary } = assessResult(restore);
    if (result === RestoreResultState.NOT_EXECUTED || !restore.completedAt) return [];
    const completedAt = restore.completedAt.toISOString();
    return [{ completedAt, result, tone, policyCount: restore.itemCount, summary }];
  });
}

export async function readOperations(context: Context, tenantId: string): Promise<OperationRow[]> {
  const ended = (outcomes: string): string =>
    `CAST(count(*) FILTER (WHERE operationRun.outcome IN (${outcomes})) AS int)`;
  const latestFirst = 'ORDER BY operationRun.createdAt DESC, operationRun.id DESC';
  const rows = await operationRuns
    .visible(context)
    .select('operationRun.type', 'type')
    .addSelect('count(*)::int', 'total')
    .addSelect(ended(`'SUCCEEDED'`), 'succeeded')
    .addSelect(ended(`'PARTIALLY_SUCCEEDED'`), 'partlySucceeded')
    .addSelect(ended(`'FAILED', 'BLOCKED'`), 'failedOrBlocked')
    .addSelect(
      `(array_agg(operationRun.outcome ${latestFirst}))[1] = 'SUCCEEDED'`,
      'latestSucceeded',
    )
    .andWhere({ tenantId, status: OperationRunStatus.COMPLETED })
    .andWhere('operationRun.type = ANY(:types)', { types: REPORTED_RUNS })
    .andWhere(IS_NO_DRY_RUN)
    .andWhere('operationRun.createdAt >= :since', {
      since: shift(context.now, -OPERATION_DAYS * DAY),
    })
    .groupBy('operationRun.type')
    .orderBy('operationRun.type')
    .getRawMany<Omit<OperationRow, 'operation'> & { type: OperationRunType }>();
  return rows.map(({ type, ...tally }) => ({ operation: RUN_TYPES[type].title, ...tally }));
}
