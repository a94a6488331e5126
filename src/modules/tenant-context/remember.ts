// These keep one viewer's preferences, which change nothing for anyone else and are not audited.
import { refusal, UserErrorCode } from '../../platform/errors';
import { workspaces, type Workspace } from '../access';
import { parseGlobalId, requireCaller, type Context } from '../core';
import { requireActiveTenant, type Tenant } from '../tenants';
import { TenantContextSource } from './context.type';
import type {
  RememberTenantInput,
  RememberWorkspaceInput,
  SaveListFiltersInput,
  TenantContext,
} from './context.type';
import { RememberedTenant, RememberedWorkspace, SavedFilter } from './remembered.entity';

const MAX_FILTER_LENGTH = 20_000;

export async function rememberWorkspace(
  context: Context,
  input: RememberWorkspaceInput,
): Promise<Workspace> {
  const workspace = await workspaces.require(context, input.workspaceId, 'workspaceId');
  if (workspace.archivedAt) {
    throw refusal(UserErrorCode.ARCHIVED, 'workspaceId', `"${workspace.name}" is archived.`);
  }
  const choice = { userId: requireCaller(context).userId, workspaceId: workspace.id };
  await context.db.manager.upsert(RememberedWorkspace, choice, ['userId']);
  return workspace;
}

export async function rememberTenant(
  context: Context,
  input: RememberTenantInput,
): Promise<TenantContext> {
  const { workspaceId, tenant } = await placeOf(context, input);
  const own = { userId: requireCaller(context).userId, workspaceId };
  const { manager } = context.db;
  if (!tenant) {
    await manager.delete(RememberedTenant, own);
    return { workspaceId, tenant, source: TenantContextSource.NONE };
  }
  await manager.upsert(RememberedTenant, { ...own, tenantId: tenant.id }, [
    'userId',
    'workspaceId',
  ]);
  return { workspaceId, tenant, source: TenantContextSource.REMEMBERED };
}

export async function saveListFilters(
  context: Context,
  input: SaveListFiltersInput,
): Promise<TenantContext> {
  const { workspaceId, tenant } = await placeOf(context, input);
  // Saved now and applied later, when a malformed id could no longer be blamed on its sender.
  for (const id of input.operationRuns?.tenantIds ?? []) parseGlobalId(id, 'operationRuns');
  if (input.findings?.assigneeId) parseGlobalId(input.findings.assigneeId, 'findings');

  await context.db.transaction(async (manager) => {
    for (const list of ['findings', 'operationRuns'] as const) {
      const filter = input[list];
      const own = { userId: requireCaller(context).userId, workspaceId, list };
      if (filter === null) await manager.delete(SavedFilter, own);
      if (!filter) continue;
      if (JSON.stringify(filter).length > MAX_FILTER_LENGTH) {
        const message = `A saved filter may take at most ${MAX_FILTER_LENGTH} characters.`;
        throw refusal(UserErrorCode.LIMIT_EXCEEDED, list, message);
      }
      const row = { ...own, tenantId: tenant?.id ?? null, filter };
      await manager.upsert(SavedFilter, row, ['userId', 'workspaceId', 'list']);
    }
  });
  const source = tenant ? TenantContextSource.SELECTED : TenantContextSource.NONE;
  return { workspaceId, tenant, source };
}

async function placeOf(
  context: Context,
  input: RememberTenantInput,
): Promise<{ workspaceId: string; tenant: Tenant | null }> {
  const { id: workspaceId } = await workspaces.require(context, input.workspaceId, 'workspaceId');
  const tenant = input.tenantId == null ? null : await requireActiveTenant(context, input.tenantId);
  if (!tenant || tenant.workspaceId === workspaceId) return { workspaceId, tenant };
  throw refusal(UserErrorCode.NOT_FOUND, 'tenantId', 'No such tenant was found.');
}
