import { defineLoader, manyEach } from '../../core';
import { LostPolicy } from './lost-policy.entity';

/** What one backup found gone, and is neither back nor dismissed. */
export interface PolicyLoss {
  tenantId: string;
  operationRunId: string;
  count: number;
  /** When all of the policies were last seen. */
  lastSeenAt: Date;
}

/** A tenant's open losses, latest first. One statement for any number of tenants. */
export const lossesOf = defineLoader(async ({ db, scope }, tenantIds) => {
  const losses = await scope
    .restrictToTenants(db.createQueryBuilder(LostPolicy, 'lost'))

    .select('lost.tenantId', 'tenantId')
    .addSelect('lost.operationRunId', 'operationRunId')
    .addSelect('CAST(count(*) AS int)', 'count')
    .addSelect('min(lost.lastSeenAt)', 'lastSeenAt')
    .andWhere('lost.tenantId = ANY(:tenantIds) AND lost.operationRunId IS NOT NULL', { tenantIds })
    .groupBy('lost.tenantId')
    .addGroupBy('lost.operationRunId')
    .orderBy('lost.operationRunId', 'DESC')
    .getRawMany<PolicyLoss>();
  return manyEach(tenantIds, losses, (loss) => loss.tenantId);
});
