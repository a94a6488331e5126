import type { SelectQueryBuilder } from 'typeorm';
import { containing } from '../../platform/database/rows';
import { refusal, UserErrorCode } from '../../platform/errors';
import { MembershipTenant } from '../access';
import { defineList, NodeKind, whereArchive, type Context } from '../core';
import { Tenant } from './tenant.entity';
import { tenantOrdering, type TenantListArgs } from './tenant.type';

export const tenants = new NodeKind({
  entity: Tenant,
  restrict: (query, { scope }) => scope.restrictToTenants(query, 'id'),
});

/** For a mutation that starts work. */
export async function requireActiveTenant(context: Context, globalId: string): Promise<Tenant> {
  const tenant = await tenants.require(context, globalId, 'tenantId');
  if (!tenant.archivedAt) return tenant;
  throw refusal(UserErrorCode.ARCHIVED, 'tenantId', `"${tenant.name}" is archived.`);
}

function matching(context: Context, { filter }: TenantListArgs): SelectQueryBuilder<Tenant> {
  const query = whereArchive(tenants.visible(context), filter?.archive);
  if (filter?.search)
    query.andWhere('tenant.name ILIKE :name', { name: containing(filter.search) });
  return query;
}

export const tenantsOfWorkspace = defineList<Tenant, TenantListArgs>({
  parentColumn: 'tenant.workspaceId',
  order: ({ orderBy }) => tenantOrdering.resolve(orderBy),
  query: matching,
});

export const tenantsOfMembership = defineList<Tenant, TenantListArgs>({
  parentColumn: 'covered.membershipId',
  order: ({ orderBy }) => tenantOrdering.resolve(orderBy),
  query: (context, args) =>
    matching(context, args).innerJoin(MembershipTenant, 'covered', 'covered.tenantId = tenant.id'),
});
