import { refusal, UserErrorCode } from '../../platform/errors';
import { NodeKind, type Context } from '../core';
import { Tenant } from './tenant.entity';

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
