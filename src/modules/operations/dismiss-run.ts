import { lockRow, updateRow } from '../../platform/database/rows';
import { refusal, UserErrorCode } from '../../platform/errors';
import { DomainEvent } from '../../platform/jobs/events';
import { recordAudit } from '../audit';
import type { Context } from '../core';
import { describeRunEnd } from './describe-run-end';
import { OperationRun } from './operation-run.entity';
import { operationRuns } from './operation-run.loader';
import { DismissOperationRunInput } from './operation-run.type';
import { OperationRunStatus } from './run-states';

export const runDismissed = new DomainEvent<{ runId: string }>('run_dismissed');

/** Null if the run has something to dismiss. */
export function whyNotDismissable(run: OperationRun): string | null {
  if (run.status !== OperationRunStatus.COMPLETED) {
    return 'The run has not ended. Use cancelOperationRun to stop it.';
  }
  return run.reasonCode === null ? 'The run reports no problem to dismiss.' : null;
}

/** Ends a run's call for attention. Its outcome stays, and dismissing it again changes nothing. */
export async function dismissRun(
  context: Context,
  input: DismissOperationRunInput,
): Promise<OperationRun> {
  const { id } = await operationRuns.require(context, input.operationRunId, 'operationRunId');
  return context.db.transaction(async (manager) => {
    const run = await lockRow(manager, OperationRun, id);
    const objection = whyNotDismissable(run);
    if (objection) throw refusal(UserErrorCode.INVALID_STATE, 'operationRunId', objection);
    if (run.dismissedAt) return run;

    await recordAudit(manager, context, {
      action: 'run.dismissed',
      subject: run,
      summary: `Dismissed: ${describeRunEnd(run)}`,
    });
    await context.events.publish(manager, runDismissed, { runId: run.id });
    return updateRow(manager, run, { isSettled: true, dismissedAt: context.now });
  });
}
