import { Capability, defineList, defineLoader, latestFirst, NodeKind } from '../core';
import { oneEach, whereOneOf } from '../core';
import { RestoreRun } from './restore-run.entity';
import type { RestoreRunListArgs } from './restore-run.type';

export const restoreRuns = new NodeKind({
  entity: RestoreRun,
  capability: Capability.READ_RESTORES,
});

export const restoresOfTenant = defineList<RestoreRun, RestoreRunListArgs>({
  parentColumn: 'restoreRun.tenantId',
  order: () => latestFirst('restoreRun.createdAt'),
  query(context, { filter }) {
    const query = restoreRuns.visible(context);
    whereOneOf(query, 'restoreRun.status', filter?.statuses);
    if (filter?.isDryRun == null) return query;
    return query.andWhere('restoreRun.isDryRun = :isDryRun', { isDryRun: filter.isDryRun });
  },
});

/** The restore that a run executes. Leaves the capability to the caller. */
export const restoreOfRun = defineLoader(async (context, runIds) => {
  const restores = await restoreRuns
    .visible(context)
    .andWhere('restoreRun.operationRunId = ANY(:runIds)', { runIds })
    .getMany();
  return oneEach(runIds, restores, (restore) => restore.operationRunId ?? '');
});
