import { backupSetOfRun, qualitySummaryOf } from '../backups';
import { baselineProfiles, type CompareOutput } from '../baselines';
import type { Context } from '../core';
import { isStale, OperationRunType, type OperationRun } from '../operations';
import { restoreContinuationOf } from '../restores';
import { artifactOfRun } from '../reviews';
import { hasOutput, makesBackup, type RunFacts } from './meaning/run-meaning';

/** Every read is batched, so a list of runs costs no more queries than one run of each kind. */
export async function factsOfRun(context: Context, run: OperationRun): Promise<RunFacts> {
  const [artifact, isBaselineReplaced, backup, restore] = await Promise.all([
    artifactOfRun(context, run),
    restsOnReplacedBaseline(context, run),
    backupOf(context, run),
    restoreContinuationOf(context, run),
  ]);
  return { run, isStale: isStale(run, context.now), artifact, isBaselineReplaced, backup, restore };
}

async function restsOnReplacedBaseline(context: Context, run: OperationRun): Promise<boolean> {
  if (run.type !== OperationRunType.BASELINE_COMPARE || !hasOutput(run)) return false;
  const { profileId, snapshotId } = run.output as CompareOutput;
  const profile = await baselineProfiles.peek(context, profileId);
  return profile?.activeSnapshotId !== snapshotId;
}

async function backupOf(context: Context, run: OperationRun): Promise<RunFacts['backup']> {
  const set = makesBackup(run) ? await backupSetOfRun(context, run.id) : null;
  return set && { set, quality: await qualitySummaryOf(context, set) };
}
