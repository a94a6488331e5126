import { defineLoader, manyEach } from '../../core';
import { BackupSet } from '../backup-set.entity';
import { LostPolicy } from './lost-policy.entity';

/** What one backup found gone, and is neither back nor dismissed. */
export interface PolicyLoss {
  tenantId: string;
  operationRunId: string;
  count: number;
  /** When the policies were last seen. */
  lastSeenAt: Date;
}

/** A tenant's open losses, latest first. One statement for any number of tenants. */
export const lossesOf = defineLoader(async ({ db, scope }, tenantIds) => {
  const losses = await scope
    .restrictToTenants(db.createQueryBuilder(LostPolicy, 'lost'))
    .innerJoin(BackupSet, 'earlier', 'earlier.id = lost.earlierBackupSetId')
    .select('lost.tenantId', 'tenantId')
    .addSelect('lost.operationRunId', 'operationRunId')
    .addSelect('CAST(count(*) AS int)', 'count')
    .addSelect('max(earlier.completedAt)', 'lastSeenAt')
    .andWhere('lost.tenantId = ANY(:tenantIds)', { tenantIds })
    .groupBy('lost.tenantId')
    .addGroupBy('lost.operationRunId')
    .orderBy('lost.operationRunId', 'DESC')
    .getRawMany<PolicyLoss>();
  return manyEach(tenantIds, losses, (loss) => loss.tenantId);
});
