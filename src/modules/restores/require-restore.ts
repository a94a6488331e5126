import type { EntityManager } from 'typeorm';
import { refusal, UserErrorCode, type InputError } from '../../platform/errors';
import type { Context } from '../core';
import { requireActiveTenant, type Tenant } from '../tenants';
import { RestoreRun, RestoreRunStatus } from './restore-run.entity';
import { restoreRuns } from './restore-run.loader';
import type { RestoreRunTarget } from './restore-run.type';

/** For a mutation: the restore of that tenant, if the caller also covers its source tenant. */
export async function requireRestore(
  context: Context,
  input: RestoreRunTarget,
): Promise<{ tenant: Tenant; restore: RestoreRun }> {
  const restore = await restoreRuns.require(context, input.restoreRunId, 'restoreRunId');
  const tenant = await requireActiveTenant(context, input.tenantId);
  if (restore.tenantId !== tenant.id) throw notFound();
  if (coversSource(context, restore)) return { tenant, restore };
  throw refusal(UserErrorCode.NOT_FOUND, 'restoreRunId', 'What it restores from was not found.');
}

export function coversSource({ scope }: Context, restore: RestoreRun): boolean {
  return scope.coversTenant(restore.workspaceId, restore.sourceTenantId);
}

/** Null if it has been deleted. */
export function lockRestore(manager: EntityManager, id: string): Promise<RestoreRun | null> {
  return manager.findOne(RestoreRun, { where: { id }, lock: { mode: 'for_no_key_update' } });
}

export async function lockDraft(manager: EntityManager, id: string): Promise<RestoreRun> {
  const restore = await lockRestore(manager, id);
  if (!restore) throw notFound();
  if (restore.status === RestoreRunStatus.DRAFT) return restore;
  const message = 'This restore has been executed already. Prepare a new one.';
  throw refusal(UserErrorCode.INVALID_STATE, 'restoreRunId', message);
}

function notFound(): InputError {
  return refusal(UserErrorCode.NOT_FOUND, 'restoreRunId', 'No such restore run was found.');
}
