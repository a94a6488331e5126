import type { EntityManager } from 'typeorm';
import { updateRow } from '../../../platform/database/rows';
import { loadCaller, Workspace } from '../../access';
import { recordAudit } from '../../audit';
import { Scope, systemContext, type Services } from '../../core';
import { translationOf, type ReasonCode } from '../../reasons';
import { Tenant } from '../../tenants';
import { completeRun } from '../complete-run';
import { OperationRun } from '../operation-run.entity';
import { OperationRunOutcome, OperationRunStatus } from '../run-states';
import { RUN_TYPES } from '../run-types';
import { renewLease, workerTransaction } from './lease';
import { parkRun, tenantHasRoom } from './run-queue';

/** Begins the next attempt. Null if the run is another's, has to wait, or may not start. */
export async function claimRun(
  services: Services,
  runId: string,
  expectedAttempt?: number,
): Promise<OperationRun | null> {
  const seen = await services.db.manager.findOneBy(OperationRun, { id: runId });
  if (!seen) return null;
  const obstacle = await obstacleTo(services, seen);

  return workerTransaction(services, async (manager) => {
    const run = await manager.findOne(OperationRun, {
      where: { id: runId, attemptCount: expectedAttempt ?? seen.attemptCount },
      lock: { mode: 'for_no_key_update' },
    });
    if (!run || run.status === OperationRunStatus.COMPLETED) return null;
    if (obstacle) {
      const message = translationOf(obstacle).explanation;
      await completeRun(manager, systemContext(services), run, {
        outcome: OperationRunOutcome.BLOCKED,
        reasonCode: obstacle,
        failures: [{ reasonCode: obstacle, subject: null, message }],
      });
      return null;
    }
    const cameByQueue = expectedAttempt !== undefined;
    if (cameByQueue && !(await tenantHasRoom(manager, run))) {
      await parkRun(manager, run, run.dueAt ?? run.createdAt);
      return null;
    }
    return begin(manager, services, run);
  });
}

async function begin(
  manager: EntityManager,
  services: Services,
  queued: OperationRun,
): Promise<OperationRun> {
  const context = systemContext(services);
  const run = await updateRow(manager, queued, {
    status: OperationRunStatus.RUNNING,
    attemptCount: queued.attemptCount + 1,
    startedAt: queued.startedAt ?? context.now,
    isParked: false,
    reasonCode: null,
  });
  await renewLease(manager, services, run);
  await recordAudit(manager, context, {
    action: 'run.started',
    subject: run,
    summary: `${RUN_TYPES[run.type].title} started, attempt ${run.attemptCount}.`,
  });
  return run;
}

/** Rights and records can change while a run waits. */
async function obstacleTo(services: Services, run: OperationRun): Promise<ReasonCode | null> {
  // Work that must not be left half done has to account for what it did, and so decides itself.
  if (!run.isCancellable && run.startedAt) return null;

  const { workspaceId, tenantId, initiatorId } = run;
  const { manager } = services.db;
  const workspace = await manager.findOneByOrFail(Workspace, { id: workspaceId });
  if (workspace.archivedAt) return 'run_workspace_archived';
  const tenant = tenantId ? await manager.findOneByOrFail(Tenant, { id: tenantId }) : null;
  if (tenant?.archivedAt) return 'run_tenant_archived';
  if (!initiatorId) return null;

  const scope = new Scope((await loadCaller(services, initiatorId))?.grants ?? []);
  const allowed =
    scope.can(RUN_TYPES[run.type].capability, workspaceId) &&
    (!tenantId || scope.coversTenant(workspaceId, tenantId));
  return allowed ? null : 'run_initiator_not_allowed';
}
