import { backupSetOfRun, lossesOf, qualitySummaryOf } from '../backups';
import { baselineProfiles, governanceOf, whyOutdated, type CompareOutput } from '../baselines';
import type { Context } from '../core';
import { isStale, OperationRunType, type OperationRun } from '../operations';
import { restoreContinuationOf } from '../restores';
import { artifactOfRun } from '../reviews';
import {
  hasOutput,
  makesBackup,
  type CompareOutdating,
  type RunFacts,
} from './meaning/run-meaning';

/** Every read is batched, so a list of runs costs no more queries than one run of each kind. */
export async function factsOfRun(context: Context, run: OperationRun): Promise<RunFacts> {
  const [artifact, outdating, backup, restore] = await Promise.all([
    artifactOfRun(context, run),
    outdatingOf(context, run),
    backupOf(context, run),
    restoreContinuationOf(context, run),
  ]);
  return { run, isStale: isStale(run, context.now), artifact, outdating, backup, restore };
}

/** The compare that gave the tenant's posture ages with it. Any other has been replaced. */
async function outdatingOf(context: Context, run: OperationRun): Promise<CompareOutdating | null> {
  const { type, tenantId, workspaceId } = run;
  if (type !== OperationRunType.BASELINE_COMPARE || !hasOutput(run) || !tenantId) return null;
  const { profileId, snapshotId } = run.output as CompareOutput;
  const [profile, { stats }] = await Promise.all([
    baselineProfiles.peek(context, profileId),
    governanceOf(context, { id: tenantId, workspaceId }),
  ]);
  if (profile?.activeSnapshotId !== snapshotId) return 'compare_baseline_replaced';
  if (stats.comparedRunId !== run.id) return 'compare_replaced';
  const reason = whyOutdated(stats, context.now);
  return reason === 'evidence_outdated' ? 'compare_evidence_aged' : reason;
}

async function backupOf(context: Context, run: OperationRun): Promise<RunFacts['backup']> {
  const set = makesBackup(run) ? await backupSetOfRun(context, run.id) : null;
  if (!set) return null;
  const [quality, losses] = await Promise.all([
    qualitySummaryOf(context, set),
    lossesOf(context, set.tenantId),
  ]);
  const lostCount = losses.find((loss) => loss.operationRunId === run.id)?.count ?? 0;
  return { set, quality, lostCount };
}
