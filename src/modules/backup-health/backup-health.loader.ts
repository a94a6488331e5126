import { backupBasisOf, lossesOf, signalGroupsOf } from '../backups';
import {
  assessConnection,
  connectionOfTenant,
  ConnectionStatus,
  type ConnectionProblem,
} from '../connections';
import type { Context } from '../core';
import { concernsOf, enabledSchedulesOf, isUnderWay } from '../schedules';
import type { Tenant } from '../tenants';
import { assessHealth } from './assess-health';
import type { TenantBackupHealthAssessment } from './backup-health.type';
import type { AssessedPart } from './describe-basis';
import type { EnabledSchedule } from './summarise-schedules';

type TenantKey = Pick<Tenant, 'id' | 'workspaceId'>;

/** Its statements are shared by all the tenants of a request. */
export async function backupHealthOf(
  context: Context,
  tenant: TenantKey,
): Promise<TenantBackupHealthAssessment> {
  const [basis, losses, schedules, connection] = await Promise.all([
    assessedBasisOf(context, tenant.id),
    lossesOf(context, tenant.id),
    assessedSchedulesOf(context, tenant.id),
    connectionOfTenant(context, tenant.id),
  ]);
  return assessHealth({
    workspaceId: tenant.workspaceId,
    tenantId: tenant.id,
    basis,
    losses,
    schedules,
    isConnected: connection !== null,
    hasFailedConnection: connection?.status === ConnectionStatus.FAILED,
    freshnessHours: context.settings.backupFreshnessHours,
    now: context.now,
  });
}

/** In the order of the tenants, with as many statements for many as for one. */
export function backupHealthOfAll(
  context: Context,
  tenants: readonly TenantKey[],
): Promise<TenantBackupHealthAssessment[]> {
  return Promise.all(tenants.map((tenant) => backupHealthOf(context, tenant)));
}

/** The connection's problems. They are read here because a schedule needs a connection too. */
export async function connectionProblemsOf(
  context: Context,
  tenantId: string,
): Promise<ConnectionProblem[]> {
  const [connection, schedules] = await Promise.all([
    connectionOfTenant(context, tenantId),
    enabledSchedulesOf(context, tenantId),
  ]);
  return assessConnection({
    connection,
    scheduleIds: schedules.map(({ id }) => id),
    now: context.now,
  });
}

async function assessedBasisOf(context: Context, tenantId: string): Promise<AssessedPart[]> {
  const parts = await backupBasisOf(context, tenantId);
  return Promise.all(
    parts.map(async (part) => ({ ...part, groups: await signalGroupsOf(context, part.set.id) })),
  );
}

async function assessedSchedulesOf(context: Context, tenantId: string): Promise<EnabledSchedule[]> {
  const schedules = await enabledSchedulesOf(context, tenantId);
  return Promise.all(
    schedules.map(async (schedule) => ({
      ...schedule,
      concerns: await concernsOf(context, schedule),
      isUnderWay: await isUnderWay(context, schedule.id),
    })),
  );
}
