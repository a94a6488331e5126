import { defineJob, type Job } from '../core';
import { executeRun, type RunHandler } from './execution/execute-run';
import { jobNameOf, type RunTicket } from './execution/run-queue';
import type { OperationRunType } from './run-types';

export interface RunKindOptions {
  /** False for work that must not be left half done. It can still be cancelled before it starts. */
  cancellable?: boolean;
  /** False if an attempt that was cut short must not be followed by another. */
  resumable?: boolean;
}

export interface RunKind<Input> extends Required<RunKindOptions> {
  type: OperationRunType;
  handler: RunHandler<Input>;
  /** List it among the module's jobs. */
  job: Job;
}

export function defineRunKind<Input extends object>(
  type: OperationRunType,
  handler: RunHandler<Input>,
  { cancellable = true, resumable = true }: RunKindOptions = {},
): RunKind<Input> {
  const job = defineJob<RunTicket>(jobNameOf(type), (services, { runId, attempt }) =>
    executeRun(services, runId, handler, attempt),
  );
  return { type, handler, job, cancellable, resumable };
}
