import { refusal, UserErrorCode } from '../../platform/errors';
import type { SortOrder } from '../../platform/paging/keyset';
import { byName, defineList, NodeKind, type Context, type PageArgs } from '../core';
import { Tenant } from './tenant.entity';

export const tenants = new NodeKind({
  entity: Tenant,
  restrict: (query, { scope }) => scope.restrictToTenants(query, 'id'),
});

export const TENANTS_BY_NAME: SortOrder = {
  name: 'Tenant.NAME',
  keys: byName('tenant.name').keys,
  descending: false,
};

export const tenantsAmong = defineList<Tenant, PageArgs & { ids: readonly string[] }>({
  parentColumn: 'tenant.workspaceId',
  order: () => TENANTS_BY_NAME,
  query: (context, { ids }) => tenants.visible(context).andWhere('tenant.id = ANY(:ids)', { ids }),
});

/** For a mutation that starts work. */
export async function requireActiveTenant(context: Context, globalId: string): Promise<Tenant> {
  const tenant = await tenants.require(context, globalId, 'tenantId');
  if (!tenant.archivedAt) return tenant;
  throw refusal(UserErrorCode.ARCHIVED, 'tenantId', `"${tenant.name}" is archived.`);
}
