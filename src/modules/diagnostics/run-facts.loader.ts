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
  const [artifact, compare, backup, lostCount, restore] = await Promise.all([
    artifactOfRun(context, run),
    compareOf(context, run),
    backupOf(context, run),
    lostCountOf(context, run),
    restoreContinuationOf(context, run),
  ]);
  return {
    run,
    isStale: isStale(run, context.now),
    artifact,
    backup,
    lostCount,
    restore,
    ...compare,
  };
}

/** The compare that gave the tenant's posture ages with it. Any other has been replaced. */
async function compareOf(
  context: Context,
  run: OperationRun,
): Promise<Pick<RunFacts, 'outdating' | 'isDriftAccepted'>> {
  const { type, tenantId, workspaceId } = run;
  if (type !== OperationRunType.BASELINE_COMPARE || !hasOutput(run) || !tenantId) {
    return { outdating: null, isDriftAccepted: false };
  }
  const { profileId, snapshotId } = run.output as CompareOutput;
  const [profile, { stats, positiveClaimAllowed }] = await Promise.all([
    baselineProfiles.peek(context, profileId),
    governanceOf(context, { id: tenantId, workspaceId }),
  ]);
  const outdating = (): CompareOutdating | null => {
    if (profile?.activeSnapshotId !== snapshotId) return 'compare_baseline_replaced';
    if (stats.comparedRunId !== run.id) return 'compare_replaced';
    const reason = whyOutdated(stats, context.now);
    return reason === 'evidence_outdated' ? 'compare_evidence_aged' : reason;
  };
  return { outdating: outdating(), isDriftAccepted: positiveClaimAllowed };
}

async function backupOf(context: Context, run: OperationRun): Promise<RunFacts['backup']> {
  const set = makesBackup(run) ? await backupSetOfRun(context, run.id) : null;
  return set && { set, quality: await qualitySummaryOf(context, set) };
}

async function lostCountOf(context: Context, run: OperationRun): Promise<number> {
  const losses = makesBackup(run) && run.tenantId ? await lossesOf(context, run.tenantId) : [];
  return losses.find((loss) => loss.operationRunId === run.id)?.count ?? 0;
}
