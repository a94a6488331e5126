import { refusal, UserErrorCode } from '../../platform/errors';
import { Capability, defineLoader, NodeKind, oneEach, type Context } from '../core';
import type { Tenant } from '../tenants';
import { ConnectionProfile } from './connection.entity';

export const connections = new NodeKind({
  entity: ConnectionProfile,
  capability: Capability.MANAGE_CONNECTIONS,
});

export const connectionOfTenant = defineLoader(async (context, tenantIds) => {
  const rows = await connections
    .visible(context)
    .andWhere('connectionProfile.tenantId = ANY(:tenantIds)', { tenantIds })
    .getMany();
  return oneEach(tenantIds, rows, (connection) => connection.tenantId);
});

/** For a mutation whose run will call Microsoft. */
export async function requireConnection(
  context: Context,
  tenant: Tenant,
): Promise<ConnectionProfile> {
  const connection = await connectionOfTenant(context, tenant.id);
  if (connection) return connection;
  const message = `"${tenant.name}" is not connected to Microsoft. Use connectTenant first.`;
  throw refusal(UserErrorCode.NOT_CONNECTED, 'tenantId', message);
}
