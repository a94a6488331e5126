import type { EntityManager } from 'typeorm';
import { GraphFailure } from '../../../microsoft';
import { updateRow } from '../../../platform/database/rows';
import { loadCaller } from '../../access';
import { BackupSource, storeBackupSet } from '../../backups';
import { openGraph, type OpenConnection } from '../../connections';
import { requestContext } from '../../core';
import { defineRunKind, OperationRunType, RunStopped, type Execution } from '../../operations';
import { recordVersions } from '../../policies';
import { Tenant } from '../../tenants';
import { RestoreAction, RestoreItemOutcome } from '../items/item-states';
import { planAgainstTenant } from '../planning/plan-against-tenant';
import type { Step } from '../planning/step';
import { coversSource } from '../require-restore';
import { RestoreRun, RestoreRunStatus } from '../restore-run.entity';
import type { RestoreRunInput } from '../results/continuation';
import { capabilityToExecute } from '../safety/assess-safety';
import { circumstancesOf } from '../safety/safety.loader';
import { admit, rehearse } from './admit-step';
import { concludeRestore } from './conclude-restore';
import { note } from './journal';
import { RestoreWriter } from './restore-writer';

/** How long to keep looking for an object whose creation an earlier attempt may have sent. */
const LOOK_AGAIN_AFTER_MS = [2000, 8000, 15_000];

export const restoreExecution = defineRunKind<RestoreRunInput>(
  OperationRunType.RESTORE_EXECUTION,
  async (execution) => {
    const { context, input } = execution;
    const stop = await carryOut(execution).then(
      () => null,
      (error: unknown) => {
        if (error instanceof RunStopped || error instanceof GraphFailure) return error;
        throw error;
      },
    );
    return (manager) => concludeRestore(manager, context, input.restoreRunId, stop);
  },
);

async function carryOut(execution: Execution<RestoreRunInput>): Promise<void> {
  const { context, input } = execution;
  const restore = await context.db.manager.findOneByOrFail(RestoreRun, { id: input.restoreRunId });
  const graph = await openGraph(context, restore.tenantId);
  await requireStillAllowed(execution, restore, graph);
  const startedAt = restore.startedAt ?? context.clock.now();
  await execution.transaction((manager) =>
    updateRow(manager, restore, { status: RestoreRunStatus.RUNNING, startedAt }),
  );

  const steps = await planWithPatience(execution, graph, restore);
  await execution.transaction(async (manager) => {
    for (const step of steps)
      await note(manager, step.item, (restore.isDryRun ? rehearse : admit)(step));
    if (!restore.safetyBackupSetId) await storeSafetyCopy(manager, execution, restore, steps);
  });
  if (!restore.isDryRun) await new RestoreWriter(execution, graph, steps).run();
}

/** A run may wait long in the queue, and what allowed it then may no longer hold. */
async function requireStillAllowed(
  { context, run }: Execution<unknown>,
  restore: RestoreRun,
  { connection }: OpenConnection,
): Promise<void> {
  const initiator = requestContext(
    context,
    run.initiatorId ? await loadCaller(context, run.initiatorId) : null,
  );
  const { workspaceId, tenantId } = restore;
  const isEntitled =
    initiator.scope.can(capabilityToExecute(restore), workspaceId) &&
    initiator.scope.coversTenant(workspaceId, tenantId) &&
    coversSource(initiator, restore);
  if (!isEntitled) throw new RunStopped('restore_not_authorised');

  const { writesEnabled, providerAvailable } = await circumstancesOf(context, restore);
  if (!providerAvailable) throw new RunStopped('restore_target_unreadable');
  if (restore.isDryRun) return;
  if (!writesEnabled) throw new RunStopped('restore_writes_disabled');
  if (connection.directoryId !== restore.previewBasis?.directoryId) {
    throw new RunStopped('restore_changed_since_preview', 'It is connected to another directory.');
  }
}

async function planWithPatience(
  execution: Execution<unknown>,
  graph: OpenConnection,
  restore: RestoreRun,
): Promise<Step[]> {
  const mayExist = ({ item, action }: Step): boolean =>
    item.outcome === RestoreItemOutcome.WRITING &&
    !item.targetExternalId &&
    action === RestoreAction.CREATE;

  let steps = await planAgainstTenant(execution, graph, restore);
  for (const pause of LOOK_AGAIN_AFTER_MS) {
    if (!steps.some(mayExist)) break;
    await graph.client.wait(pause);
    steps = await planAgainstTenant(execution, graph, restore);
  }
  return steps;
}

/** Committed before the first write, with each policy that is to be overwritten or removed. */
async function storeSafetyCopy(
  manager: EntityManager,
  execution: Execution<unknown>,
  restore: RestoreRun,
  steps: readonly Step[],
): Promise<void> {
  const touched = steps.flatMap(({ item, live }) =>
    item.outcome === RestoreItemOutcome.PENDING && live ? [{ item, live }] : [],
  );
  if (touched.length === 0) return;

  const { context } = execution;
  const completedAt = context.clock.now();
  const snapshots = touched.map(({ live }) => live);
  const versions = await recordVersions(manager, context, restore, snapshots, completedAt);
  const set = await storeBackupSet(manager, execution, {
    tenant: await manager.findOneByOrFail(Tenant, { id: restore.tenantId }),
    source: BackupSource.SAFETY_COPY,
    completedAt,
    versions,
    // It holds no type in full, so nothing may be taken as deleted for being absent from it.
    coverage: [],
  });
  for (const [index, { item }] of touched.entries()) {
    await note(manager, item, { previousVersionId: versions[index]?.versionId });
  }
  await updateRow(manager, restore, { safetyBackupSetId: set.id });
}
