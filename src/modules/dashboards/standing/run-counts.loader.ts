import { PARENT_ID, readForEach } from '../../../platform/database/for-each-parent';
import { defineLoader, type Loader } from '../../core';
import { countRuns, NO_RUNS, OperationRunTab, runsMatching } from '../../operations';
import type { OperationRun, OperationRunFilter, RunAttention, RunCounts } from '../../operations';

const RECENT_RUN_COUNT = 5;

/** Each count by name, as the filter that lists what it counts. */
export const COUNTED_RUNS = {
  active: { tab: OperationRunTab.ACTIVE },
  failed: { tab: OperationRunTab.FAILED, needsAttention: true },
  followUp: { tab: OperationRunTab.BLOCKED, needsAttention: true },
} satisfies Record<keyof RunCounts, OperationRunFilter>;

export type RunCountName = keyof RunCounts;
export type { RunCounts };

type Owner = 'operationRun.tenantId' | 'operationRun.workspaceId';

function runCountsBy(owner: Owner): Loader<RunAttention> {
  return defineLoader(async (context, ownerIds) => {
    const runs = runsMatching(context, null).andWhere(`${owner} = ANY(:ownerIds)`, { ownerIds });
    const counts = await countRuns(runs, owner);
    return ownerIds.map((id) => counts.get(id) ?? NO_RUNS);
  });
}

function recentRunsBy(owner: Owner): Loader<OperationRun[]> {
  return defineLoader((context, ownerIds) => {
    const query = runsMatching(context, null)
      .andWhere(`${owner} = ${PARENT_ID}`)
      .orderBy({ 'operationRun.createdAt': 'DESC', 'operationRun.id': 'DESC' })
      .limit(RECENT_RUN_COUNT);
    return readForEach(query, ownerIds);
  });
}

export const runCountsOfTenant = runCountsBy('operationRun.tenantId');
export const runCountsOfWorkspace = runCountsBy('operationRun.workspaceId');
export const recentRunsOfTenant = recentRunsBy('operationRun.tenantId');
export const recentRunsOfWorkspace = recentRunsBy('operationRun.workspaceId');
