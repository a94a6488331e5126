import type { EntityManager } from 'typeorm';
import { updateRow } from '../../platform/database/rows';
import { DomainEvent } from '../../platform/jobs/events';
import { recordAudit } from '../audit';
import type { Context } from '../core';
import type { OperationRun } from './operation-run.entity';
import type { RunResult } from './run-result';
import { OperationRunStatus, OUTCOME_BADGES } from './run-states';
import { RUN_TYPES } from './run-types';
import { settleAtEnd } from './settle-runs';

export const MAX_STORED_FAILURES = 100;

export const runCompleted = new DomainEvent<{ runId: string }>('run_completed');

/** The one way in which a run ends. The caller holds the run's row. */
export async function completeRun(
  manager: EntityManager,
  context: Context,
  run: OperationRun,
  result: RunResult,
): Promise<OperationRun> {
  const { outcome, reasonCode, counts = [], failures = [], output } = result;
  await recordAudit(manager, context, {
    action: 'run.completed',
    subject: run,
    summary: `${RUN_TYPES[run.type].title} ended: ${OUTCOME_BADGES[outcome].label.toLowerCase()}.`,
  });
  const completed = await updateRow(manager, run, {
    status: OperationRunStatus.COMPLETED,
    outcome,

    reasonCode: reasonCode ?? null,
    counts,
    storedFailures: failures.slice(0, MAX_STORED_FAILURES),
    failureCount: failures.length,
    output,
    progress: null,
    leaseExpiresAt: null,
    completedAt: context.now,
  });
  await context.events.publish(manager, runCompleted, { runId: run.id });
  return updateRow(manager, completed, { isSettled: await settleAtEnd(manager, run, result) });
}
