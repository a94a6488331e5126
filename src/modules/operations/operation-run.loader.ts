import { defineList, NodeKind, whereOneOf } from '../core';
import { OperationRun } from './operation-run.entity';
import { operationRunOrdering, type OperationRunListArgs } from './operation-run.type';

export const operationRuns = new NodeKind({ entity: OperationRun });

export const runsOfTenant = defineList<OperationRun, OperationRunListArgs>({
  parentColumn: 'operationRun.tenantId',
  order: ({ orderBy }) => operationRunOrdering.resolve(orderBy),
  query(context, { filter }) {
    const query = operationRuns.visible(context);
    whereOneOf(query, 'operationRun.type', filter?.types);
    whereOneOf(query, 'operationRun.status', filter?.statuses);
    whereOneOf(query, 'operationRun.outcome', filter?.outcomes);
    return query;
  },
});
