import { qualitySummaryOf, relevantBackupOf } from '../backups';
import type { Context } from '../core';
import type { Tenant } from '../tenants';
import { assessHealth } from './assess-health';
import type { TenantBackupHealthAssessment } from './backup-health.type';

/** Its statements are shared by all the tenants of a request. */
export async function backupHealthOf(
  context: Context,
  tenant: Tenant,
): Promise<TenantBackupHealthAssessment> {
  const set = await relevantBackupOf(context, tenant.id);
  return assessHealth({
    workspaceId: tenant.workspaceId,
    tenantId: tenant.id,
    basis: set && { set, quality: await qualitySummaryOf(context, set) },
    freshnessHours: context.settings.backupFreshnessHours,
    now: context.now,
  });
}
