import { QueryFailedError, type DataSource, type EntityManager } from 'typeorm';
import type { TenantOwned } from '../core';
import { takeTurnOnVersions } from '../policies';
import { unreferenced } from './references';

/** A set takes its items with it and an upload its chunks, so their batches are small. */
export const BATCH_SIZES = {
  backup_sets: 20,
  policy_versions: 500,
  operation_runs: 500,
  uploads: 10,
};

/** Foreign key violation, lock not available, deadlock. */
const CONTENTION_CODES = ['23503', '55P03', '40P01'];

/**
 * Null if someone else wanted one of the rows meanwhile, in which case nothing was deleted. It
 * gives up waiting before PostgreSQL looks for deadlocks, so that the other party is the winner.
 */
export async function givingWay<Result>(
  db: DataSource,
  work: (manager: EntityManager) => Promise<Result>,
): Promise<Result | null> {
  try {
    return await db.transaction(async (manager) => {
      await manager.query(`SET LOCAL lock_timeout = '500ms'`);
      return work(manager);
    });
  } catch (error) {
    const cause = error instanceof QueryFailedError ? (error.driverError as { code?: string }) : {};
    if (CONTENTION_CODES.includes(cause.code ?? '')) return null;
    throw error;
  }
}

/** Deletes one batch of the oldest rows that meet the condition and that nothing refers to. */
async function deleteBatch(
  manager: EntityManager,
  table: keyof typeof BATCH_SIZES,
  condition: string,
  parameters: unknown[],
): Promise<number> {
  const [, deleted] = await manager.query<[unknown, number]>(
    `DELETE FROM ${table} WHERE id = ANY(ARRAY(
       SELECT id FROM ${table} candidate
       WHERE ${condition} AND ${await unreferenced(manager, table, 'candidate')}
       ORDER BY id LIMIT ${BATCH_SIZES[table]} FOR UPDATE SKIP LOCKED))`,
    parameters,
  );
  return deleted;
}

export function pruneSets(manager: EntityManager, ids: readonly string[]): Promise<number> {
  return deleteBatch(manager, 'backup_sets', 'id = ANY($1)', [ids]);
}

/**
 * A run commits the versions that it reuses or writes long before anything refers to them, so
 * none goes while a run is under way. One that starts meanwhile waits for the turn taken here.
 * The highest number stays as well as the latest version, so that no number is given out twice.
 */
export async function pruneVersions(
  manager: EntityManager,
  { workspaceId, tenantId }: TenantOwned,
  cutoff: Date,
): Promise<number> {
  await takeTurnOnVersions(manager, tenantId);
  return deleteBatch(
    manager,
    'policy_versions',
    `tenant_id = $1
     AND NOT EXISTS (
       SELECT FROM operation_runs run
       WHERE run.workspace_id = $2 AND (run.tenant_id = $1 OR run.tenant_id IS NULL)
         AND run.status = 'RUNNING')
     AND EXISTS (
       SELECT FROM policy_versions successor
       WHERE successor.policy_id = candidate.policy_id AND successor.captured_at < $3
         AND (successor.captured_at, successor.id) > (candidate.captured_at, candidate.id))
     AND EXISTS (
       SELECT FROM policy_versions higher
       WHERE higher.policy_id = candidate.policy_id
         AND higher.version_number > candidate.version_number)`,
    [tenantId, workspaceId, cutoff],
  );
}

/** The latest run of each type and outcome stays: it says when that last worked, or failed. */
export function pruneRuns(manager: EntityManager, tenantId: string, cutoff: Date): Promise<number> {
  return deleteBatch(
    manager,
    'operation_runs',
    `tenant_id = $1 AND completed_at < $2
     AND EXISTS (
       SELECT FROM operation_runs later
       WHERE later.tenant_id = $1
         AND (later.type, later.outcome) = (candidate.type, candidate.outcome)
         AND (later.created_at, later.id) > (candidate.created_at, candidate.id))`,
    [tenantId, cutoff],
  );
}

export function pruneUploads(manager: EntityManager, cutoff: Date): Promise<number> {
  return deleteBatch(
    manager,
    'uploads',
    `created_at < $1
     AND NOT EXISTS (
       SELECT FROM operation_runs run
       WHERE run.status <> 'COMPLETED' AND run.type = 'BACKUP_IMPORT'
         AND run.input ->> 'uploadId' = candidate.id::text)`,
    [cutoff],
  );
}
