import { backupSetOfRun, qualitySummaryOf } from '../backups';
import type { Context } from '../core';
import { isStale, type OperationRun } from '../operations';
import { restoreContinuationOf } from '../restores';
import { artifactOfRun } from '../reviews';
import { makesBackup, type RunFacts } from './meaning/run-meaning';

/** Every read is batched, so a list of runs costs no more queries than one run of each kind. */
export async function factsOfRun(context: Context, run: OperationRun): Promise<RunFacts> {
  const [artifact, backup, restore] = await Promise.all([
    artifactOfRun(context, run),
    backupOf(context, run),
    restoreContinuationOf(context, run),
  ]);
  return { run, isStale: isStale(run, context.now), artifact, backup, restore };
}

async function backupOf(context: Context, run: OperationRun): Promise<RunFacts['backup']> {
  const set = makesBackup(run) ? await backupSetOfRun(context, run.id) : null;
  return set && { set, quality: await qualitySummaryOf(context, set) };
}
