import { can, canOn, Capability, open, openConnections, type Permissions } from '../core';
import { tenants } from '../tenants';
import { InventoryItem } from './inventory-item.entity';

export const permissions: Permissions[] = [
  {
    Mutation: { startInventorySync: canOn(tenants, 'tenantId', Capability.RUN_SYNCS) },
    Tenant: { inventoryItems: can(Capability.READ_POLICIES), coverage: open },
    InventoryItem: { '*': open, tenant: open, category: open, lastSeenRun: open },
    TenantCoverageTruth: { '*': open, tenant: open },
    TenantCoverageTypeTruth: { '*': open, reason: open },
  },
  openConnections(InventoryItem),
];
