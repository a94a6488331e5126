import { createHash } from 'node:crypto';
import { Not, type EntityManager } from 'typeorm';
import { insertRow, takeTurn, updateRow } from '../../platform/database/rows';
import { recordAudit } from '../audit';
import type { Context } from '../core';
import type { Place } from '../navigation';
import { enqueueRun } from './execution/run-queue';
import { OperationRun } from './operation-run.entity';
import type { RunKind } from './run-kind';
import { OperationRunOutcome, OperationRunStatus } from './run-states';
import { RUN_TYPES } from './run-types';

export interface RunRequest<Input> extends Place {
  /** The same input for the same tenant is the same work. */
  input: Input;
  /** What it works on, if not all that its type can cover. It settles runs within this alone. */
  scope?: string[] | null;
  /** Nobody is waiting for it: it yields to other runs, is retried, and notifies nobody. */
  background?: boolean;
}

export type RunOptions = Pick<RunRequest<object>, 'background'>;

/** Queues work in the caller's transaction, or returns the active run that already does it. */
export async function startRun<Input extends object>(
  manager: EntityManager,
  context: Context,
  kind: RunKind<Input>,
  request: RunRequest<Input>,
  { background = request.background ?? false }: RunOptions = {},
): Promise<OperationRun> {
  const workKey = workKeyOf(kind, request);
  await takeTurn(manager, workKey);
  const active = await manager.findOne(OperationRun, {
    where: { workKey, status: Not(OperationRunStatus.COMPLETED) },
    // A run that is ending at this moment can no longer be joined.
    lock: { mode: 'for_no_key_update' },
  });
  if (active) return background ? active : join(manager, context, active);

  const run = await insertRun(manager, context, kind, { ...request, background });
  await enqueueRun(manager, run);
  return run;
}

/** A run without a job, for a process that executes it itself. No worker can resume it. */
export function createRun<Input extends object>(
  manager: EntityManager,
  context: Context,
  kind: RunKind<Input>,
  request: RunRequest<Input>,
): Promise<OperationRun> {
  return insertRun(manager, context, { ...kind, resumable: false }, request);
}

/** Whoever asks for work that is already active hears of its end too. */
async function join(
  manager: EntityManager,
  context: Context,
  active: OperationRun,
): Promise<OperationRun> {
  const { userId } = context.actor;
  const joinerIds = userId ? [...new Set([...active.joinerIds, userId])] : undefined;
  const run = await updateRow(manager, active, { joinerIds });
  const isWaiting = run.isBackground && run.status === OperationRunStatus.QUEUED;
  return isWaiting ? hurry(manager, context, run) : run;
}

/** Someone now waits for this work, so it leaves the background queue and its back-off. */
async function hurry(
  manager: EntityManager,
  context: Context,
  run: OperationRun,
): Promise<OperationRun> {
  const hurried = await updateRow(manager, run, {
    isBackground: false,
    isParked: false,
    dueAt: context.now,
  });
  await enqueueRun(manager, hurried);
  return hurried;
}

async function insertRun<Input extends object>(
  manager: EntityManager,
  context: Context,
  kind: RunKind<Input>,
  request: RunRequest<Input>,
): Promise<OperationRun> {
  const run = await insertRow(manager, OperationRun, {
    workspaceId: request.workspaceId,
    tenantId: request.tenantId,
    type: kind.type,
    workKey: workKeyOf(kind, request),
    status: OperationRunStatus.QUEUED,
    outcome: OperationRunOutcome.PENDING,
    initiatorId: context.actor.userId,
    initiatorName: context.actor.name,
    joinerIds: [],
    input: request.input,
    scope: request.scope,
    counts: [],
    storedFailures: [],
    failureCount: 0,
    attemptCount: 0,
    isBackground: request.background ?? false,
    isCancellable: kind.cancellable,
    isResumable: kind.resumable,
    isParked: false,
    isSettled: false,
    createdAt: context.now,
  });
  await recordAudit(manager, context, {
    action: 'run.queued',
    subject: run,
    summary: `${RUN_TYPES[run.type].title} requested.`,
  });
  return run;
}

function workKeyOf(kind: { type: string }, request: RunRequest<object>): string {
  const work = [kind.type, request.workspaceId, request.tenantId, request.input];
  return createHash('sha256').update(JSON.stringify(work)).digest('base64url');
}
