import { QueryRunnerAlreadyReleasedError, QueryRunnerProviderAlreadyReleasedError } from 'typeorm';

/** Lost connection, conflict between transactions, idle timeout, no resources, shutdown. */
const PASSING_SQL_STATE = /^(08...|40001|40P01|25P03|25006|53...|57P0.)$/;
const NETWORK_CODE = /^(ECONN\w+|EPIPE|ETIMEDOUT|E(HOST|NET)UNREACH|ENOTFOUND|EAI_AGAIN)$/;
/** The driver gives these no code. */
const DRIVER_MESSAGE = /^Connection terminated|is not queryable$|^timeout exceeded when trying/;

/** Whether the database, not the statement, was at fault, so that the same work may yet succeed. */
export function isDatabaseOutage(error: unknown): boolean {
  if (error instanceof QueryRunnerAlreadyReleasedError) return true;
  if (error instanceof QueryRunnerProviderAlreadyReleasedError) return true;
  const { code = '', message = '' } = (error ?? {}) as { code?: string; message?: string };
  return PASSING_SQL_STATE.test(code) || NETWORK_CODE.test(code) || DRIVER_MESSAGE.test(message);
}
