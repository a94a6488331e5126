import { defineJob, type Job } from '../core';
import { executeRun, type RunHandler } from './execute-run';
import type { OperationRunType } from './run-types';

export interface RunKind<Input> {
  type: OperationRunType;
  handler: RunHandler<Input>;
  /** List it among the module's jobs. */
  job: Job;
}

export function defineRunKind<Input extends object>(
  type: OperationRunType,
  handler: RunHandler<Input>,
): RunKind<Input> {
  const job = defineJob<{ runId: string }>(`run_${type.toLowerCase()}`, (services, { runId }) =>
    executeRun(services, runId, handler),
  );
  return { type, handler, job };
}
