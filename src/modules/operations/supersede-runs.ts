import { IsNull, type EntityManager } from 'typeorm';
import { takeTurn } from '../../platform/database/rows';
import { OperationRun, UNSETTLED } from './operation-run.entity';
import { OperationRunOutcome } from './run-states';

const { SUCCEEDED } = OperationRunOutcome;

/**
 * A run that fell short stops asking for attention once a later one of its type has succeeded.
 * That never changes back, so it is noted as runs end, and no dashboard has to search the history.
 * Returns whether the run that is ending is superseded already.
 */
export async function supersedeRuns(
  manager: EntityManager,
  { id, workspaceId, tenantId, type, createdAt }: OperationRun,
  outcome: OperationRunOutcome,
): Promise<boolean> {
  // Two that end at once would each miss the other.
  await takeTurn(manager, `end ${type} ${tenantId ?? workspaceId}`);
  const sameKind = { workspaceId, type, tenantId: tenantId ?? IsNull() };
  if (outcome !== SUCCEEDED) {
    return manager
      .createQueryBuilder(OperationRun, 'later')
      .where({ ...sameKind, outcome: SUCCEEDED })
      .andWhere('(created_at, id) > (:createdAt, :id)', { createdAt, id })
      .getExists();
  }
  await manager
    .createQueryBuilder()
    .update(OperationRun, { isSuperseded: true })
    .where(sameKind)
    .andWhere(`${UNSETTLED} AND (created_at, id) < (:createdAt, :id)`, { createdAt, id })
    .execute();
  return false;
}
