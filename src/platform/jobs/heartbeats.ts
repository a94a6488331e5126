import { Column, Entity, PrimaryColumn, type DataSource } from 'typeorm';

/** A worker may miss all but one of these before it is taken for dead. */
export const BEATS_PER_TIMEOUT = 5;

/** Timed by the database, so that machines need not agree on the time. */
@Entity('worker_leases')
export class WorkerLease {
  @PrimaryColumn('text')
  poolId!: string;

  @Column('timestamptz')
  expiresAt!: Date;
}

export async function renewPoolLeases(
  db: DataSource,
  poolIds: readonly string[],
  timeoutSeconds: number,
): Promise<void> {
  await db.query(
    `INSERT INTO worker_leases (pool_id, expires_at)
     SELECT unnest($1::text[]), now() + make_interval(secs => $2)
     ON CONFLICT (pool_id) DO UPDATE SET expires_at = excluded.expires_at`,
    [poolIds, timeoutSeconds],
  );
}

/**
 * The queue would keep a dead worker's jobs locked for four hours. Pools that only drain the queue
 * once are named `otpool-…`, hold no lease, and are left alone.
 */
export async function releaseAbandonedJobs(db: DataSource, timeoutSeconds: number): Promise<void> {
  await db.query('DELETE FROM worker_leases WHERE expires_at < now()');
  await db.query(
    `SELECT graphile_worker.force_unlock_workers(ARRAY(
       SELECT DISTINCT locked_by FROM graphile_worker.jobs
       WHERE locked_at < now() - make_interval(secs => $1) AND locked_by LIKE 'pool-%'
         AND NOT EXISTS (SELECT FROM worker_leases WHERE pool_id = locked_by)))`,
    [timeoutSeconds],
  );
}

/**
 * If the answer to a pool's claim is lost with its connection, the job stays locked by a living
 * pool that has never heard of it. The queue can only unlock all of a pool's jobs, which does no
 * harm, since every job is safe to repeat.
 */
export async function releaseStrayJobs(
  db: DataSource,
  pool: { id: string; jobIds: readonly string[] },
  timeoutSeconds: number,
): Promise<void> {
  await db.query(
    `SELECT graphile_worker.force_unlock_workers(ARRAY[$1::text]) WHERE EXISTS (
       SELECT FROM graphile_worker.jobs
       WHERE locked_by = $1 AND locked_at < now() - make_interval(secs => $2)
         AND id <> ALL($3::bigint[]))`,
    [pool.id, timeoutSeconds, pool.jobIds],
  );
}
