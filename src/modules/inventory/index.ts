import type { FeatureModule } from '../core';
import { tenantFieldOf } from '../tenants';
import { TenantCoverageTruth } from './coverage/coverage.type';
import { InventoryItem } from './inventory-item.entity';
import { inventoryItems } from './inventory-item.loader';
import { inventorySync } from './inventory-sync.job';
import {
  CoverageRowResolver,
  InventoryItemResolver,
  TenantInventoryResolver,
} from './inventory.resolver';
import { permissions } from './permissions';

export { COVERAGE_STATES } from './coverage/assess-coverage';
export { coverageOf } from './coverage/coverage.loader';
export * from './coverage/coverage.type';
export { InventoryItem } from './inventory-item.entity';
export { inventorySynced, type InventorySyncOutput } from './inventory-sync.job';
export { startInventorySync } from './start-inventory-sync';

export const inventoryModule: FeatureModule = {
  nodes: [inventoryItems],
  resolvers: [
    TenantInventoryResolver,
    InventoryItemResolver,
    CoverageRowResolver,
    tenantFieldOf(InventoryItem),
    tenantFieldOf(TenantCoverageTruth),
  ],
  jobs: [inventorySync.job],
  permissions,
};
