import { In, Like, type EntityManager } from 'typeorm';
import { takeTurn } from '../../platform/database/rows';
import type { Place } from '../navigation';
import { ReasonActionability, translationOf } from '../reasons';
import { OperationRun, UNSETTLED } from './operation-run.entity';
import type { RunResult } from './run-result';
import { OperationRunOutcome } from './run-states';
import { OperationRunType, RUN_TYPES } from './run-types';

// A run that fell short asks for attention until it is settled. That never changes back, so it is
// noted when it happens, and no dashboard has to search the history.

const { SUCCEEDED, PARTIALLY_SUCCEEDED } = OperationRunOutcome;
const BACKUPS = [OperationRunType.BACKUP, OperationRunType.SCHEDULED_BACKUP];

export interface Settlement {
  asksForAttention: boolean;
  settlesEarlierRuns: boolean;
}

/** What a result means for the run's own attention, and for that of earlier runs. */
export function settlementOf(type: OperationRunType, result: RunResult): Settlement {
  const { outcome, reasonCode, isShortfallStated = RUN_TYPES[type].statesShortfall } = result;
  const isDone = outcome === SUCCEEDED || (outcome === PARTIALLY_SUCCEEDED && isShortfallStated);
  const needsNoAction =
    reasonCode !== undefined &&
    translationOf(reasonCode).actionability === ReasonActionability.NON_ACTIONABLE;
  // It was queued when its connection was removed, which settles a run.
  const isOrphaned = reasonCode === 'provider_connection_missing';
  const coversNothing = result.scope?.length === 0;
  return {
    asksForAttention: !isDone && !needsNoAction && !isOrphaned && !coversNothing,
    settlesEarlierRuns: isDone && !coversNothing,
  };
}

/** Whether the scope of the run `wide` holds all of that of the run `narrow`. */
const covers = (wide: string, narrow: string): string =>
  `(${wide}.scope IS NULL OR ${wide}.scope @> ${narrow}.scope)`;

/** Joins the run `ending` to the others that do the same kind of work for its tenant. */
const SAME_WORK = `ending.id = $1 AND other.type = ANY($2) AND other.workspace_id = ending.workspace_id
  AND other.tenant_id IS NOT DISTINCT FROM ending.tenant_id`;

/**
 * Settles the earlier runs that an ending run makes good: those of equal or narrower scope.
 * Returns whether the ending run is settled itself.
 */
export async function settleAtEnd(
  manager: EntityManager,
  { id, workspaceId, tenantId, type }: OperationRun,
  result: RunResult,
): Promise<boolean> {
  const types = BACKUPS.includes(type) ? BACKUPS : [type];
  // Two that end at once would each miss the other.
  await takeTurn(manager, `end ${types.join()} ${tenantId ?? workspaceId}`);
  if (result.scope) await manager.update(OperationRun, id, { scope: result.scope });

  const { asksForAttention, settlesEarlierRuns } = settlementOf(type, result);
  if (settlesEarlierRuns) {
    await manager.query(
      `UPDATE operation_runs SET is_settled = true WHERE id IN (
         SELECT other.id FROM operation_runs ending, (SELECT * FROM operation_runs WHERE ${UNSETTLED}) other
         WHERE ${SAME_WORK} AND ${covers('ending', 'other')}
           AND (other.created_at, other.id) < (ending.created_at, ending.id))`,
      [id, types],
    );
  }
  if (!asksForAttention) return true;
  const later = await manager.query<unknown[]>(
    `SELECT FROM operation_runs ending, operation_runs other
     WHERE ${SAME_WORK} AND ${covers('other', 'ending')} AND other.outcome = 'SUCCEEDED'
       AND (other.created_at, other.id) > (ending.created_at, ending.id) LIMIT 1`,
    [id, types],
  );
  return later.length > 0;
}

/**
 * Settles the runs that served something which is being removed, and so cannot be repeated.
 * `input` keeps those whose input holds these values, and `reasonPrefix` those of such a reason.
 */
export async function settleRuns(
  manager: EntityManager,
  { workspaceId, tenantId }: Place,
  types: readonly OperationRunType[],
  { input = {}, reasonPrefix }: { input?: Record<string, string>; reasonPrefix?: string } = {},
): Promise<void> {
  await manager
    .createQueryBuilder()
    .update(OperationRun, { isSettled: true })
    .where({
      workspaceId,
      ...(tenantId && { tenantId }),
      type: In(types),
      ...(reasonPrefix && { reasonCode: Like(`${reasonPrefix}%`) }),
    })
    .andWhere(`${UNSETTLED} AND CAST(input AS jsonb) @> :input`, { input: JSON.stringify(input) })
    .execute();
}
