import { z } from 'zod';
import { parseInput } from '../../platform/validation';
import { policyTypesSchema, requireConnection, scopeOfTypes } from '../connections';
import type { Context } from '../core';
import { startRun, type OperationRun } from '../operations';
import { requireActiveTenant } from '../tenants';
import type { StartInventorySyncInput } from './inventory-item.type';
import { inventorySync } from './inventory-sync.job';

export async function startInventorySync(
  context: Context,
  input: StartInventorySyncInput,
): Promise<OperationRun> {
  const tenant = await requireActiveTenant(context, input.tenantId);
  const { policyTypes } = parseInput(z.object({ policyTypes: policyTypesSchema }), input);
  const { workspaceId, tenantId } = await requireConnection(context, tenant);
  return context.db.transaction((manager) =>
    startRun(manager, context, inventorySync, {
      workspaceId,
      tenantId,
      input: { policyTypes },
      scope: scopeOfTypes(policyTypes),
    }),
  );
}
