import { z } from 'zod';
import { insertRow, lockRow, updateRow, violates } from '../../platform/database/rows';
import { refusal, UserErrorCode } from '../../platform/errors';
import { guidSchema, nameSchema, parseInput } from '../../platform/validation';
import { workspaces } from '../access';
import { describeChanges, recordAudit, setArchived } from '../audit';
import type { Context } from '../core';
import { Tenant } from './tenant.entity';
import { tenants } from './tenant.loader';
import type { CreateTenantInput, TenantTarget, UpdateTenantInput } from './tenant.type';

const tenantSchema = z.object({ name: nameSchema, externalId: guidSchema.nullish() });

/** The foreign keys of what is valid in one directory only. */
const DIRECTORY_PINS = [
  'tenants_directory_in_use',
  'tenants_directory_backed_up',
  'tenants_directory_restored_to',
];

export async function createTenant(context: Context, input: CreateTenantInput): Promise<Tenant> {
  const { id: workspaceId } = await workspaces.require(context, input.workspaceId, 'workspaceId');
  const values = parseInput(tenantSchema, input);

  return context.db
    .transaction(async (manager) => {
      const tenant = await insertRow(manager, Tenant, {
        ...values,
        workspaceId,
        createdAt: context.now,
      });
      await recordAudit(manager, context, {
        action: 'tenant.created',
        subject: tenant,
        tenantId: tenant.id,
        summary: `Added the tenant "${tenant.name}".`,
      });
      return tenant;
    })
    .catch(explainConflict);
}

export async function updateTenant(context: Context, input: UpdateTenantInput): Promise<Tenant> {
  const { id } = await tenants.require(context, input.tenantId, 'tenantId');
  const changes = parseInput(tenantSchema.partial(), input);

  return context.db
    .transaction(async (manager) => {
      const before = await lockRow(manager, Tenant, id);
      const after = await updateRow(manager, before, changes);
      const changed = describeChanges(before, after);
      if (!changed) return after;
      await recordAudit(manager, context, {
        action: 'tenant.updated',
        subject: after,
        tenantId: id,
        summary: `Changed the tenant "${before.name}": ${changed}.`,
      });
      return after;
    })
    .catch(explainConflict);
}

export async function setTenantArchived(
  context: Context,
  input: TenantTarget,
  archived: boolean,
): Promise<Tenant> {
  const tenant = await tenants.require(context, input.tenantId, 'tenantId');
  return setArchived(context, tenant, archived, { noun: 'tenant', tenantId: tenant.id });
}

function explainConflict(error: unknown): never {
  if (DIRECTORY_PINS.some((pin) => violates(error, pin))) {
    const message =
      'A tenant keeps its directory id while it is connected, and once it has been backed up or ' +
      'restored to. Add another tenant for another directory.';
    throw refusal(UserErrorCode.INVALID_STATE, 'externalId', message);
  }
  if (!violates(error, 'tenants_one_per_directory')) throw error;
  const message = 'Another tenant of this workspace, perhaps archived, has this directory id.';
  throw refusal(UserErrorCode.ALREADY_EXISTS, 'externalId', message);
}
