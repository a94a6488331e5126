import { refusal, UserErrorCode } from '../../../platform/errors';
import { backupSets } from '../../backups';
import type { Context, TenantOwned } from '../../core';
import { startRun, type OperationRun } from '../../operations';
import { requireActiveTenant } from '../../tenants';
import { refuseIfArchived, refuseIfForeign, requireProfile } from '../profiles/profile.loader';
import { capture } from './capture.job';
import type { CaptureBaselineInput } from './snapshot.type';

export async function captureBaseline(
  context: Context,
  input: CaptureBaselineInput,
): Promise<OperationRun> {
  const profile = refuseIfArchived(await requireProfile(context, input));
  const { backupSetId, ...place } = await requireSource(context, input);
  refuseIfForeign(profile, place, backupSetId ? 'backupSetId' : 'tenantId');
  return context.db.transaction((manager) =>
    startRun(manager, context, capture, {
      ...place,
      input: { profileId: profile.id, backupSetId },
      scope: [profile.id],
    }),
  );
}

async function requireSource(
  context: Context,
  { backupSetId, tenantId }: CaptureBaselineInput,
): Promise<TenantOwned & { backupSetId: string | null }> {
  if (backupSetId && !tenantId) {
    const set = await backupSets.require(context, backupSetId, 'backupSetId');
    return { workspaceId: set.workspaceId, tenantId: set.tenantId, backupSetId: set.id };
  }
  if (tenantId && !backupSetId) {
    const tenant = await requireActiveTenant(context, tenantId);
    return { workspaceId: tenant.workspaceId, tenantId: tenant.id, backupSetId: null };
  }
  throw refusal(UserErrorCode.INVALID, null, 'Give either backupSetId or tenantId.');
}
