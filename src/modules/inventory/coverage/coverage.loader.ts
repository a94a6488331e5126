import { readableJson } from '../../../platform/database/rows';
import { PARENT_ID, readForEach } from '../../../platform/database/for-each-parent';
import { defineLoader, manyEach, type Context } from '../../core';
import { operationRuns, OperationRunStatus, OperationRunType } from '../../operations';
import type { Tenant } from '../../tenants';
import { inventoryItems } from '../inventory-item.loader';
import { assessCoverage } from './assess-coverage';
import type { TenantCoverageTruth } from './coverage.type';

/** The latest completed sync that reports on types. A cancelled one, for instance, does not. */
const basisRunOf = defineLoader(async (context, tenantIds) => {
  const query = operationRuns
    .visible(context)
    .andWhere(`operationRun.tenantId = ${PARENT_ID}`)
    .andWhere({ type: OperationRunType.INVENTORY_SYNC, status: OperationRunStatus.COMPLETED })
    .andWhere(`json_typeof(${readableJson('operationRun.output')} -> 'coverage') = 'array'`)
    .orderBy({ 'operationRun.completedAt': 'DESC', 'operationRun.id': 'DESC' })
    .limit(1);
  return (await readForEach(query, tenantIds)).map(([latest]) => latest ?? null);
});

const observedCountsOf = defineLoader(async (context, tenantIds) => {
  const counts = await inventoryItems
    .visible(context)
    .select('inventoryItem.tenantId', 'tenantId')
    .addSelect('inventoryItem.policyType', 'policyType')
    .addSelect('count(*)::int', 'count')
    .andWhere('inventoryItem.tenantId = ANY(:tenantIds)', { tenantIds })
    .andWhere('inventoryItem.goneAt IS NULL')
    .groupBy('inventoryItem.tenantId')
    .addGroupBy('inventoryItem.policyType')
    .getRawMany<{ tenantId: string; policyType: string; count: number }>();
  return manyEach(tenantIds, counts, (row) => row.tenantId).map(
    (rows) => new Map(rows.map((row) => [row.policyType, row.count])),
  );
});

export async function coverageOf(context: Context, tenant: Tenant): Promise<TenantCoverageTruth> {
  const [basisRun, observed] = await Promise.all([
    basisRunOf(context, tenant.id),
    observedCountsOf(context, tenant.id),
  ]);
  return assessCoverage({
    workspaceId: tenant.workspaceId,
    tenantId: tenant.id,
    basisRun,
    observed,
  });
}
