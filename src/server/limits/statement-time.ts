import { DataSource, QueryFailedError } from 'typeorm';
import type { Services } from '../../modules/core';

const QUERY_CANCELED = '57014';

/** Requests get a pool of their own: their statements are timed, and workers cannot starve them. */
export function openRequestDatabase({ db, settings }: Services): Promise<DataSource> {
  const extra = {
    ...(db.options.extra as object),
    statement_timeout: settings.api.statementTimeoutMs,
  };
  return new DataSource({ ...db.options, logger: db.logger, extra }).initialize();
}

export function isStatementTimeout(error: unknown): boolean {
  return (
    error instanceof QueryFailedError &&
    (error.driverError as { code?: string }).code === QUERY_CANCELED
  );
}
