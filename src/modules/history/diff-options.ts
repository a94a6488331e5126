import type { DiffOptions } from '../../intune';
import type { Context, TenantOwned } from '../core';
import { tenants } from '../tenants';

/** Within a tenant, ids say what is the same thing. Across tenants only names can. */
export async function optionsBetween(
  context: Context,
  before: TenantOwned,
  after: TenantOwned,
): Promise<DiffOptions> {
  const [a, b] = await Promise.all(
    [before, after].map(({ tenantId }) => tenants.loadExisting(context, tenantId)),
  );
  return {
    referencesBy: before.tenantId === after.tenantId ? 'id' : 'name',
    directoryIds: { before: a?.externalId, after: b?.externalId },
  };
}
