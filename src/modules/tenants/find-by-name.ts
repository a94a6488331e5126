import { refusal, UserErrorCode } from '../../platform/errors';
import { fromGlobalId } from '../../platform/ids';
import type { Context } from '../core';
import type { Tenant } from './tenant.entity';
import { tenants } from './tenant.loader';

/** For the command line, where people give a tenant's name, or its id if names repeat. */
export async function findTenantByName(
  context: Context,
  workspaceId: string,
  nameOrId: string,
): Promise<Tenant | null> {
  const matches = await tenants
    .visible(context)
    .andWhere('tenant.workspaceId = :workspaceId', { workspaceId })
    .andWhere('(lower(tenant.name) = lower(:name) OR tenant.id = :id)', {
      name: nameOrId.trim(),
      id: fromGlobalId(nameOrId)?.id ?? null,
    })
    .getMany();
  if (matches.length <= 1) return matches[0] ?? null;
  const ids = matches.map((tenant) => tenants.globalId(tenant.id)).join(', ');
  throw refusal(
    UserErrorCode.INVALID,
    null,
    `Several are called "${nameOrId}". Give an id: ${ids}.`,
  );
}
