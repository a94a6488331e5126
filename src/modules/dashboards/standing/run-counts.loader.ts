import { PARENT_ID, readForEach } from '../../../platform/paging/keyset';
import { defineLoader, manyEach, type Loader } from '../../core';
import { OperationRunTab, runsMatching } from '../../operations';
import type { OperationRun, OperationRunFilter } from '../../operations';

const RECENT_RUN_COUNT = 5;

/** Each count by name, as the filter that lists what it counts. */
export const COUNTED_RUNS = {
  active: { tab: OperationRunTab.ACTIVE },
  failed: { tab: OperationRunTab.FAILED, needsAttention: true },
  followUp: { tab: OperationRunTab.BLOCKED, needsAttention: true },
} satisfies Record<string, OperationRunFilter>;

export type RunCountName = keyof typeof COUNTED_RUNS;
export type RunCounts = Record<RunCountName, number>;

type Owner = 'operationRun.tenantId' | 'operationRun.workspaceId';

/** One statement, of a branch for each count, so that each can use its own partial index. */
function runCountsBy(owner: Owner): Loader<RunCounts> {
  return defineLoader(async (context, ownerIds) => {
    const union = context.db.createQueryBuilder().select('*');
    const branches = Object.entries(COUNTED_RUNS).map(([name, filter]) => {
      const branch = runsMatching(context, filter)
        .select(owner, 'owner')
        .addSelect(`'${name}'`, 'name')
        .addSelect('CAST(count(*) AS int)', 'total')
        .andWhere(`${owner} = ANY(:ownerIds)`, { ownerIds })
        .groupBy(owner);
      union.setParameters(branch.getParameters());
      return branch.getQuery();
    });
    const rows = await union
      .from(`(${branches.join(' UNION ALL ')})`, 'counted')
      .getRawMany<{ owner: string; name: RunCountName; total: number }>();

    return manyEach(ownerIds, rows, (row) => row.owner).map((own) => {
      const counts: RunCounts = { active: 0, failed: 0, followUp: 0 };
      for (const { name, total } of own) counts[name] = total;
      return counts;
    });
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
