import { takeTurn } from '../../../platform/database/rows';
import { recordAudit } from '../../audit';
import { defineLoader, type Context } from '../../core';
import { requireActiveTenant, tenants, type Tenant } from '../../tenants';
import { TenantWriteGrant } from './write-gate.entity';

export const writesEnabledFor = defineLoader(async (context, tenantIds) => {
  const grants = await context.scope
    .restrictToTenants(context.db.createQueryBuilder(TenantWriteGrant, 'writeGrant'))
    .andWhere('writeGrant.tenantId = ANY(:tenantIds)', { tenantIds })
    .getMany();
  const enabled = new Set(grants.map((grant) => grant.tenantId));
  return tenantIds.map((id) => enabled.has(id));
});

/** Turning writes off also stops a restore under way, before its next write. */
export async function setTenantWrites(
  context: Context,
  { tenantId, enabled }: { tenantId: string; enabled: boolean },
): Promise<Tenant> {
  const tenant = enabled
    ? await requireActiveTenant(context, tenantId)
    : await tenants.require(context, tenantId, 'tenantId');
  const grant = { tenantId: tenant.id, workspaceId: tenant.workspaceId };

  await context.db.transaction(async (manager) => {
    await takeTurn(manager, `write gate of ${tenant.id}`);
    if ((await manager.existsBy(TenantWriteGrant, grant)) === enabled) return;
    if (enabled) await manager.insert(TenantWriteGrant, grant);
    else await manager.delete(TenantWriteGrant, grant);
    await recordAudit(manager, context, {
      action: enabled ? 'tenant.writes_enabled' : 'tenant.writes_disabled',
      subject: tenant,
      tenantId: tenant.id,
      summary: `Turned writes to "${tenant.name}" ${enabled ? 'on' : 'off'}.`,
    });
  });
  return tenant;
}
