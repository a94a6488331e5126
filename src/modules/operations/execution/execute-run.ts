import { GraphFailure } from '../../../microsoft';
import { SECOND, shift } from '../../../platform/clock';
import { isDatabaseOutage } from '../../../platform/database/outage';
import { updateRow } from '../../../platform/database/rows';
import { BEATS_PER_TIMEOUT } from '../../../platform/jobs/heartbeats';
import { repeat } from '../../../platform/jobs/repeat';
import { systemContext, type Services } from '../../core';
import { completeRun } from '../complete-run';
import { operationRuns } from '../operation-run.loader';
import type { Failure } from '../run-facts.type';
import { RunStopped, withoutOutput, type Completion, type RunResult } from '../run-result';
import { claimRun } from './claim-run';
import { Execution, RunLost } from './execution';
import { workerTransaction } from './lease';
import { resumeOrReconcile } from './recover-runs';
import { retryDelayOf } from './retry-rules';
import { parkRun, wakeRuns } from './run-queue';

/** May be cut short and started again, so it stores its product in a `Completion`. */
export type RunHandler<Input> = (execution: Execution<Input>) => Promise<RunResult | Completion>;

/** Makes one attempt at a run. A job gives `expectedAttempt`; any other caller takes the run over. */
export async function executeRun<Input>(
  services: Services,
  runId: string,
  handler: RunHandler<Input>,
  expectedAttempt?: number,
): Promise<void> {
  const run = await claimRun(services, runId, expectedAttempt);
  if (!run) return;

  const logger = services.logger.child({ runId: operationRuns.globalId(runId), type: run.type });
  const actor = { userId: run.initiatorId, name: run.initiatorName };
  const execution = new Execution<Input>(systemContext({ ...services, logger }, actor), run);
  const heartbeat = repeat(
    (services.settings.workerTimeoutSeconds * SECOND) / BEATS_PER_TIMEOUT,
    () => execution.beat(),
    (err) => logger.warn({ err }, 'heartbeat failed'),
  );
  try {
    await attempt(execution, handler);
  } catch (error) {
    if (!(error instanceof RunLost)) throw error;
    logger.info('run was cancelled or passed to another worker');
  } finally {
    await heartbeat.stop();
  }
  if (run.tenantId) await wakeRuns(services, run.tenantId);
}

/** Rolls back whatever a failed attempt's `Completion` stored. */
class WorthRetrying extends Error {
  constructor(
    readonly result: RunResult,
    readonly delay: number,
  ) {
    super();
  }
}

/** If even the ending cannot be written this throws, and the run is recovered by its lease. */
async function attempt<Input>(
  execution: Execution<Input>,
  handler: RunHandler<Input>,
): Promise<void> {
  const { context } = execution;
  try {
    await finish(execution, await handler(execution));
  } catch (error) {
    if (error instanceof RunLost || execution.signal.aborted) throw new RunLost();
    if (isDatabaseOutage(error)) {
      context.logger.warn({ err: error }, 'database failed during a run');
      return workerTransaction(context, async (manager) => {
        const run = await execution.lockOwnRun(manager);
        await resumeOrReconcile(manager, context, run, 'run_database_interrupted');
      });
    }
    const failure = expectedFailure(error);
    if (!failure) context.logger.error({ err: error }, 'run failed unexpectedly');
    await finish(execution, withoutOutput([failure ?? UNEXPECTED_FAILURE]));
  }
}

async function finish<Input>(
  execution: Execution<Input>,
  ending: RunResult | Completion,
): Promise<void> {
  const { context } = execution;
  try {
    const { outcome, reasonCode } = await workerTransaction(context, async (manager) => {
      const result = typeof ending === 'function' ? await ending(manager) : ending;
      const run = await execution.lockOwnRun(manager);
      const delay = retryDelayOf(run, result);
      if (delay !== null) throw new WorthRetrying(result, delay);
      return completeRun(manager, { ...context, now: context.clock.now() }, run, result);
    });
    context.logger.info({ outcome, reasonCode }, 'run completed');
  } catch (error) {
    if (!(error instanceof WorthRetrying)) throw error;
    await retryLater(execution, error);
  }
}

async function retryLater<Input>(
  execution: Execution<Input>,
  { result: { reasonCode }, delay }: WorthRetrying,
): Promise<void> {
  const { context } = execution;
  await workerTransaction(context, async (manager) => {
    const run = await updateRow(manager, await execution.lockOwnRun(manager), { reasonCode });
    await parkRun(manager, run, shift(context.clock.now(), delay));
  });
  context.logger.warn({ reasonCode, delayMs: delay }, 'run will be retried');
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
