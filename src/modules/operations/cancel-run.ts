import { lockRow } from '../../platform/database/rows';
import { refusal, UserErrorCode } from '../../platform/errors';
import { recordAudit } from '../audit';
import type { Context } from '../core';
import { completeRun } from './complete-run';
import { OperationRun } from './operation-run.entity';
import { operationRuns } from './operation-run.loader';
import { OperationRunOutcome, OperationRunStatus } from './run-states';
import { RUN_TYPES } from './run-types';

/** Null if the run can be cancelled. */
export function whyNotCancellable(run: OperationRun): string | null {
  if (run.status === OperationRunStatus.COMPLETED) return 'The run has already ended.';
  if (!run.isCancellable && run.startedAt)
    return 'The run has started and cannot be left half done.';
  return null;
}

/** Ends the run at once. A worker that has it can store nothing more, and stops at its next step. */
export async function cancelRun(
  context: Context,
  input: { operationRunId: string },
): Promise<OperationRun> {
  const { id } = await operationRuns.require(context, input.operationRunId, 'operationRunId');
  return context.db.transaction(async (manager) => {
    const run = await lockRow(manager, OperationRun, id);
    const objection = whyNotCancellable(run);
    if (objection) throw refusal(UserErrorCode.INVALID_STATE, 'operationRunId', objection);
    await recordAudit(manager, context, {
      action: 'run.cancelled',
      subject: run,
      summary: `${RUN_TYPES[run.type].title} cancelled.`,
    });
    return completeRun(manager, context, run, {
      outcome: OperationRunOutcome.CANCELLED,
      reasonCode: 'run_cancelled',
    });
  });
}
