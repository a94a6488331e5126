import { GraphFailure } from '../../microsoft';
import { lockRow, updateRow } from '../../platform/database/rows';
import { systemContext, type Services } from '../core';
import { completeRun } from './complete-run';
import { Execution, RunLost } from './execution';
import { OperationRun } from './operation-run.entity';
import { operationRuns } from './operation-run.loader';
import type { Failure } from './run-facts.type';
import { RunStopped, withoutOutput, type Completion, type RunResult } from './run-result';
import { OperationRunStatus } from './run-states';

/** May be cut short and started again, so it stores its product in a `Completion`. */
export type RunHandler<Input> = (execution: Execution<Input>) => Promise<RunResult | Completion>;

export async function executeRun<Input>(
  services: Services,
  runId: string,
  handler: RunHandler<Input>,
): Promise<void> {
  const run = await claim(services, runId);
  if (!run) return;

  const logger = services.logger.child({ runId: operationRuns.globalId(runId), type: run.type });
  const actor = { userId: run.initiatorId, name: run.initiatorName };
  const execution = new Execution<Input>(systemContext({ ...services, logger }, actor), run);
  try {
    await finish(execution, await handler(execution));
  } catch (error) {
    if (error instanceof RunLost) return logger.warn('run passed to another worker or ended');
    const failure = expectedFailure(error);
    if (!failure) logger.error({ err: error }, 'run failed unexpectedly');
    await finish(execution, withoutOutput([failure ?? UNEXPECTED_FAILURE]));
  }
}

function claim({ db, clock }: Services, runId: string): Promise<OperationRun | null> {
  return db.transaction(async (manager) => {
    const run = await lockRow(manager, OperationRun, runId);
    if (run.status === OperationRunStatus.COMPLETED) return null;
    return updateRow(manager, run, {
      status: OperationRunStatus.RUNNING,
      attempt: run.attempt + 1,
      startedAt: run.startedAt ?? clock.now(),
    });
  });
}

async function finish<Input>(
  execution: Execution<Input>,
  ending: RunResult | Completion,
): Promise<void> {
  const { context } = execution;
  const { outcome, reasonCode } = await context.db.transaction(async (manager) => {
    const result = typeof ending === 'function' ? await ending(manager) : ending;
    const run = await execution.lockOwnRun(manager);
    return completeRun(manager, { ...context, now: context.clock.now() }, run, result);
  });
  context.logger.info({ outcome, reasonCode }, 'run completed');
}

/** An unexpected error's own message may hold anything, so it goes to the log alone. */
const UNEXPECTED_FAILURE: Failure = {
  reasonCode: 'run_unexpected_error',
  subject: null,
  message: "The server's log has the details, under this run's id.",
};

function expectedFailure(error: unknown): Failure | null {
  if (error instanceof RunStopped || error instanceof GraphFailure) {
    return { reasonCode: error.reasonCode, subject: null, message: error.message };
  }
  return null;
}
