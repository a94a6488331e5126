import { AuditEntry } from '../audit';
import type { FeatureModule } from '../core';
import { Destination } from '../navigation';
import { permissions } from './permissions';
import { tenantFieldOf } from './tenant-field.resolver';
import { tenants } from './tenant.loader';
import { TenantResolver } from './tenant.resolver';

export { findTenantByName } from './find-by-name';
export { createTenant } from './manage-tenant';
export { tenantFieldOf } from './tenant-field.resolver';
export { Tenant } from './tenant.entity';
export { requireActiveTenant, tenants, tenantsAmong, TENANTS_BY_NAME } from './tenant.loader';
export { TenantConnection, TenantPayload, TenantTarget } from './tenant.type';

export const tenantsModule: FeatureModule = {
  nodes: [tenants],
  resolvers: [
    TenantResolver,
    tenantFieldOf(AuditEntry, 'Null for a change to the workspace itself.'),
    tenantFieldOf(Destination, 'Null for a screen of the whole workspace.'),
  ],
  permissions,
};
