import { qualitySummaryOf, relevantBackupOf } from '../backups';
import type { Context } from '../core';
import { concernsOf, enabledSchedulesOf } from '../schedules';
import type { Tenant } from '../tenants';
import { assessHealth, type BackupBasis } from './assess-health';
import type { TenantBackupHealthAssessment } from './backup-health.type';
import type { EnabledSchedule } from './summarise-schedules';

type TenantKey = Pick<Tenant, 'id' | 'workspaceId'>;

/** Its statements are shared by all the tenants of a request. */
export async function backupHealthOf(
  context: Context,
  tenant: TenantKey,
): Promise<TenantBackupHealthAssessment> {
  const [basis, schedules] = await Promise.all([
    basisOf(context, tenant.id),
    assessedSchedulesOf(context, tenant.id),
  ]);
  return assessHealth({
    workspaceId: tenant.workspaceId,
    tenantId: tenant.id,
    basis,
    schedules,
    freshnessHours: context.settings.backupFreshnessHours,
    now: context.now,
  });
}

/** In the order of the tenants, with at most four statements however many there are. */
export function backupHealthOfAll(
  context: Context,
  tenants: readonly TenantKey[],
): Promise<TenantBackupHealthAssessment[]> {
  return Promise.all(tenants.map((tenant) => backupHealthOf(context, tenant)));
}

async function basisOf(context: Context, tenantId: string): Promise<BackupBasis | null> {
  const set = await relevantBackupOf(context, tenantId);
  return set && { set, quality: await qualitySummaryOf(context, set) };
}

async function assessedSchedulesOf(context: Context, tenantId: string): Promise<EnabledSchedule[]> {
  const schedules = await enabledSchedulesOf(context, tenantId);
  return Promise.all(
    schedules.map(async (schedule) => ({
      id: schedule.id,
      concerns: await concernsOf(context, schedule),
    })),
  );
}
