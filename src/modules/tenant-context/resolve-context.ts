import type { Grant } from '../core';
import type { Tenant } from '../tenants';
import { SavedFilterAction, TenantContextSource, WorkspaceAccessState } from './context.type';
import type { TenantContext } from './context.type';

/** Null is a tenant that the caller may not see; undefined, that none was named. */
export type TenantCandidates = Record<
  'route' | 'selected' | 'remembered',
  Tenant | null | undefined
>;

/** Null if the route's tenant is not found: a page about one tenant must never show another. */
export function resolveTenantContext(
  workspaceId: string,
  { route, selected, remembered }: TenantCandidates,
): TenantContext | null {
  if (route !== undefined) {
    const source = TenantContextSource.ROUTE;
    return route?.workspaceId === workspaceId ? { workspaceId, tenant: route, source } : null;
  }
  const isUsable = (tenant: Tenant | null | undefined): tenant is Tenant =>
    tenant?.workspaceId === workspaceId && tenant.archivedAt === null;
  if (isUsable(selected))
    return { workspaceId, tenant: selected, source: TenantContextSource.SELECTED };
  if (isUsable(remembered))
    return { workspaceId, tenant: remembered, source: TenantContextSource.REMEMBERED };
  return { workspaceId, tenant: null, source: TenantContextSource.NONE };
}

export function workspaceAccessState(
  rememberedId: string | null,
  grants: readonly Grant[],
): WorkspaceAccessState {
  const grant = grants.find(({ workspaceId }) => workspaceId === rememberedId);
  if (grant && !grant.workspaceArchived) return WorkspaceAccessState.SELECTED;
  const isStranded = rememberedId !== null && grants.length === 0;
  return isStranded ? WorkspaceAccessState.NOT_FOUND : WorkspaceAccessState.CHOOSE_WORKSPACE;
}

export interface FilterRules<Filter> {
  /** Values that mean something in one tenant only. */
  tenantSensitive: readonly (keyof Filter & string)[];
  /** What a workspace-wide list starts with while a tenant is current. */
  seed?: (tenantId: string) => Partial<Filter>;
}

export function fitFilter<Filter extends object>(
  saved: { filter: Filter; tenantId: string | null },
  currentTenantId: string | null,
  { tenantSensitive, seed }: FilterRules<Filter>,
): { filter: Filter; resolutionAction: SavedFilterAction; hasInvalidValues: boolean } {
  if (currentTenantId !== null && currentTenantId === saved.tenantId) {
    return {
      filter: saved.filter,
      resolutionAction: SavedFilterAction.APPLY,
      hasInvalidValues: false,
    };
  }
  const filter = { ...saved.filter };
  const dropped = tenantSensitive.filter((key) => filter[key] != null);
  for (const key of dropped) delete filter[key];
  const hasInvalidValues = dropped.length > 0;
  if (currentTenantId !== null) {
    const reseeded = { ...filter, ...seed?.(currentTenantId) };
    return { filter: reseeded, resolutionAction: SavedFilterAction.RESEED, hasInvalidValues };
  }
  const unchanged = saved.tenantId === null && !hasInvalidValues;
  const resolutionAction = unchanged ? SavedFilterAction.APPLY : SavedFilterAction.CLEAR;
  return { filter, resolutionAction, hasInvalidValues };
}
