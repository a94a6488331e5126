import { Any } from 'typeorm';
import { Capability, defineLoader, type Context } from '../core';
import type { OperationRun } from './operation-run.entity';
import { OperationRunType, RUN_TYPES } from './run-types';

const isDryRun = defineLoader(async ({ db }, restoreIds) => {
  // By name, because restores stand on a higher floor.
  const dryRuns = await db.manager.find<{ id: string; isDryRun: boolean }>('RestoreRun', {
    select: { id: true },
    where: { id: Any([...restoreIds]), isDryRun: true },
  });
  return restoreIds.map((id) => dryRuns.some((dryRun) => dryRun.id === id));
});

/** What it took to start this very run, and so what it takes to cancel or dismiss it. */
export async function capabilityOver(context: Context, run: OperationRun): Promise<Capability> {
  const { capability } = RUN_TYPES[run.type];
  if (run.type !== OperationRunType.RESTORE_EXECUTION) return capability;
  const { restoreRunId } = run.input as { restoreRunId: string };
  return (await isDryRun(context, restoreRunId)) ? capability : Capability.EXECUTE_RESTORES;
}
