import { IsNull, type EntityManager, type SelectQueryBuilder } from 'typeorm';
import { takeTurn } from '../../platform/database/rows';
import { OperationRun, UNSETTLED } from './operation-run.entity';
import { OperationRunOutcome } from './run-states';

/**
 * A run that fell short stops asking for attention once a later one of its type has succeeded.
 * That never changes back, so it is noted as runs end, and no dashboard has to search the history.
 * Returns whether the run that is ending is superseded already.
 */
export async function supersedeRuns(
  manager: EntityManager,
  ending: OperationRun,
  outcome: OperationRunOutcome,
): Promise<boolean> {
  // Two that end at once would each miss the other.
  await takeTurn(manager, `end ${ending.type} ${ending.tenantId ?? ending.workspaceId}`);
  if (outcome !== OperationRunOutcome.SUCCEEDED) {
    return siblings(manager, ending, '>').andWhere(`outcome = 'SUCCEEDED'`).getExists();
  }
  await siblings(manager, ending, '<').andWhere(UNSETTLED).update({ isSuperseded: true }).execute();
  return false;
}

/** The runs of the same type and tenant that were asked for before or after this one. */
function siblings(
  manager: EntityManager,
  { id, workspaceId, tenantId, type, createdAt }: OperationRun,
  side: '<' | '>',
): SelectQueryBuilder<OperationRun> {
  return manager
    .createQueryBuilder(OperationRun, 'sibling')
    .where({ workspaceId, type, tenantId: tenantId ?? IsNull() })
    .andWhere(`(created_at, id) ${side} (:createdAt, :id)`, { createdAt, id });
}
