import type { FeatureModule } from '../core';
import { permissions } from './permissions';
import { RetentionPolicy } from './retention-policy.entity';
import { retentionSweep, tenantRetention, uploadSweep } from './retention.job';
import { RetentionResolver } from './retention.resolver';

export { setRetentionPolicy } from './manage-retention';

export const retentionModule: FeatureModule = {
  entities: [RetentionPolicy],
  resolvers: [RetentionResolver],
  jobs: [retentionSweep, tenantRetention, uploadSweep],
  permissions,
};
