import { z } from 'zod';
import { findPolicyType } from '../../intune';
import { parseInput } from '../../platform/validation';
import { requireConnection } from '../connections';
import type { Context } from '../core';
import { startRun, type OperationRun } from '../operations';
import { requireActiveTenant } from '../tenants';
import type { StartBackupInput } from './backup-set.type';
import { backup } from './backup.job';

/** Catalog keys, sorted and each once; null stands for every type, later ones too. */
export const policyTypesSchema = z
  .array(
    z.string().refine(findPolicyType, {
      error: ({ input }) => `is not a catalog type: "${String(input).slice(0, 80)}"`,
    }),
  )
  .min(1, 'must name a type; omit it for all')
  .nullish()
  .transform((keys) => (keys ? [...new Set(keys)].sort() : null));

export async function startBackup(
  context: Context,
  input: StartBackupInput,
): Promise<OperationRun> {
  const tenant = await requireActiveTenant(context, input.tenantId);
  const scope = parseInput(z.object({ policyTypes: policyTypesSchema }), input);
  const { workspaceId, tenantId } = await requireConnection(context, tenant);
  return context.db.transaction((manager) =>
    startRun(manager, context, backup, { workspaceId, tenantId, input: scope }),
  );
}
