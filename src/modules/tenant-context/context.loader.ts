import { In } from 'typeorm';
import { workspaces } from '../access';
import { defineLoader, manyEach, oneEach, requireCaller, type Context } from '../core';
import { buildDestination, DestinationKind } from '../navigation';
import { tenants } from '../tenants';
import { WorkspaceAccessState } from './context.type';
import type { TenantContext, TenantContextArgs, WorkspaceContext } from './context.type';
import { RememberedTenant, RememberedWorkspace, SavedFilter } from './remembered.entity';
import type { SavedList } from './remembered.entity';
import { fitFilter, resolveTenantContext, workspaceAccessState } from './resolve-context';
import type { FilterRules } from './resolve-context';

const rememberedTenantIn = defineLoader(async (context, workspaceIds) => {
  const own = { userId: requireCaller(context).userId, workspaceId: In(workspaceIds) };
  const rows = await context.db.manager.findBy(RememberedTenant, own);
  return oneEach(workspaceIds, rows, (row) => row.workspaceId);
});

const savedFiltersIn = defineLoader(async (context, workspaceIds) => {
  const own = { userId: requireCaller(context).userId, workspaceId: In(workspaceIds) };
  const rows = await context.db.manager.findBy(SavedFilter, own);
  return manyEach(workspaceIds, rows, (row) => row.workspaceId);
});

export async function tenantContextOf(
  context: Context,
  workspaceId: string,
  { routeTenantId, selectedTenantId }: TenantContextArgs,
): Promise<TenantContext | null> {
  const [route, selected, remembered] = await Promise.all([
    routeTenantId == null ? undefined : tenants.find(context, routeTenantId),
    selectedTenantId == null ? undefined : tenants.find(context, selectedTenantId),
    rememberedTenantIn(context, workspaceId).then((row) =>
      tenants.load(context, row?.tenantId ?? null),
    ),
  ]);
  return resolveTenantContext(workspaceId, { route, selected, remembered });
}

export async function savedFilterOf<Filter extends object>(
  context: Context,
  { workspaceId, tenant }: TenantContext,
  list: SavedList,
  rules: FilterRules<Filter>,
): Promise<ReturnType<typeof fitFilter<Filter>>> {
  const row = (await savedFiltersIn(context, workspaceId)).find((saved) => saved.list === list);
  const saved = { filter: (row?.filter ?? {}) as Filter, tenantId: row?.tenantId ?? null };
  return fitFilter(saved, tenant?.id ?? null, rules);
}

export async function workspaceContextOf(context: Context): Promise<WorkspaceContext> {
  const { userId } = requireCaller(context);
  const remembered = await context.db.manager.findOneBy(RememberedWorkspace, { userId });
  const { grants } = context.scope;
  const state = workspaceAccessState(remembered?.workspaceId ?? null, grants);
  if (remembered && state === WorkspaceAccessState.SELECTED) {
    const kind = DestinationKind.WORKSPACE_OVERVIEW;
    return {
      state,
      workspace: await workspaces.load(context, remembered.workspaceId),
      destination: buildDestination(context, { kind, label: 'Open overview', place: remembered }),
    };
  }
  const [place] = grants;
  const kind = DestinationKind.SWITCH_WORKSPACE;
  const destination =
    place && buildDestination(context, { kind, label: 'Choose workspace', place });
  return { state, workspace: null, destination: destination ?? null };
}
