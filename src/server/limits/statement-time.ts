import type { PoolClient } from 'pg';
import { DataSource, QueryFailedError } from 'typeorm';
import type { Services } from '../../modules/core';

const QUERY_CANCELED = '57014';

/** Compiling a plan, or starting parallel workers, takes longer than a request's statements do. */
export const PLAN_FOR_SHORT_STATEMENTS = 'SET jit = off; SET max_parallel_workers_per_gather = 0';

/** Requests get a pool of their own: their statements are timed, and workers cannot starve them. */
export function openRequestDatabase({ db, settings }: Services): Promise<DataSource> {
  const timeout = `SET statement_timeout = ${settings.api.statementTimeoutMs}`;
  const extra = {
    ...(db.options.extra as object),
    // Poolers refuse these as parameters of the connection.
    onConnect: (client: PoolClient) => client.query(`${timeout}; ${PLAN_FOR_SHORT_STATEMENTS}`),
  };
  return new DataSource({ ...db.options, logger: db.logger, extra }).initialize();
}

export function isStatementTimeout(error: unknown): boolean {
  return (
    error instanceof QueryFailedError &&
    (error.driverError as { code?: string }).code === QUERY_CANCELED
  );
}
