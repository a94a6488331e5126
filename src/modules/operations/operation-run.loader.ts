import type { SelectQueryBuilder } from 'typeorm';
import { defineList, defineLoader, NodeKind, whereOneOf, type Context, type List } from '../core';
import { tenants } from '../tenants';
import { OperationRun } from './operation-run.entity';
import { operationRunOrdering } from './operation-run.type';
import type { OperationRunFilter, OperationRunListArgs } from './operation-run.type';
import { whereRunView } from './run-attention';

export const operationRuns = new NodeKind({ entity: OperationRun });

export function runsMatching(
  context: Context,
  filter: OperationRunFilter | null | undefined,
): SelectQueryBuilder<OperationRun> {
  const query = whereRunView(operationRuns.visible(context), filter ?? {}, context.now);
  whereOneOf(query, 'operationRun.type', filter?.types);
  whereOneOf(query, 'operationRun.status', filter?.statuses);
  whereOneOf(query, 'operationRun.outcome', filter?.outcomes);
  if (filter?.tenantIds?.length) {
    const tenantIds = filter.tenantIds.flatMap((id) => tenants.localId(id, 'tenantIds') ?? []);
    query.andWhere('operationRun.tenantId = ANY(:tenantIds)', { tenantIds });
  }
  return query;
}

function runsBy(parentColumn: string): List<OperationRun, OperationRunListArgs> {
  return defineList({
    parentColumn,
    order: ({ orderBy }) => operationRunOrdering.resolve(orderBy),
    query: (context, { filter }) => runsMatching(context, filter),
  });
}

export const runsOfTenant = runsBy('operationRun.tenantId');
export const runsOfWorkspace = runsBy('operationRun.workspaceId');

export const runNeedsAttention = defineLoader(async (context, ids) => {
  const runs = await runsMatching(context, { needsAttention: true })
    .select('operationRun.id')
    .andWhere('operationRun.id = ANY(:ids)', { ids })
    .getMany();
  const asking = new Set(runs.map((run) => run.id));
  return ids.map((id) => asking.has(id));
});
