import { failedDeliveryCountOf } from '../../alerts';
import { backupHealthOf, connectionProblemsOf } from '../../backup-health';
import { governanceOf } from '../../baselines';
import { Capability, defineLoader, manyEach, perRequest, type Context } from '../../core';
import { canBeWrittenTo, recoveryEvidenceOf } from '../../restores';
import { reviewStandingOf } from '../../reviews';
import { tenants, type Tenant } from '../../tenants';
import type { Concern } from './concern.type';
import type { TenantVerdicts } from './detectors';
import { findConcerns } from './find-concerns';
import { runCountsOfTenant } from './run-counts.loader';

/** All that the lower modules say about a tenant. Every dashboard reads from this. */
export interface Standing extends TenantVerdicts {
  tenant: Tenant;
  /** Gravest first. */
  concerns: Concern[];
}

/** Derived once a request, with statements that all of the request's tenants share. */
export function standingOf(context: Context, tenant: Tenant): Promise<Standing> {
  const known = perRequest(context, standingOf, () => new Map<string, Promise<Standing>>());
  const standing = known.get(tenant.id) ?? deriveStanding(context, tenant);
  known.set(tenant.id, standing);
  return standing;
}

async function deriveStanding(context: Context, tenant: Tenant): Promise<Standing> {
  const seesAlerts = context.scope.can(Capability.READ_ALERTS, tenant.workspaceId);
  const [
    backup,
    connectionProblems,
    recovery,
    isWritable,
    governance,
    reviews,
    runs,
    failedAlertCount,
  ] = await Promise.all([
    backupHealthOf(context, tenant),
    connectionProblemsOf(context, tenant.id),
    recoveryEvidenceOf(context, tenant),
    canBeWrittenTo(context, tenant.id),
    governanceOf(context, tenant),
    reviewStandingOf(context, tenant.id),
    runCountsOfTenant(context, tenant.id),
    seesAlerts ? failedDeliveryCountOf(context, tenant.id) : null,
  ]);
  const place = { workspaceId: tenant.workspaceId, tenantId: tenant.id };
  const verdicts = {
    place,
    backup,
    connectionProblems,
    recovery,
    isWritable,
    governance,
    reviews,
    runs,
    failedAlertCount,
  };
  return { tenant, concerns: findConcerns(verdicts, context), ...verdicts };
}

const tenantsIn = defineLoader(async (context, workspaceIds) => {
  const rows = await tenants
    .visible(context)
    .andWhere('tenant.workspaceId = ANY(:workspaceIds)', { workspaceIds })
    .orderBy('lower(tenant.name)')
    .addOrderBy('tenant.id')
    .getMany();
  for (const tenant of rows) tenants.peek.prime(context, tenant.id, tenant);
  return manyEach(workspaceIds, rows, (tenant) => tenant.workspaceId);
});

/** Of the tenants that the viewer may see, by name. */
export async function standingsIn(
  context: Context,
  workspaceId: string,
  { withArchived = false } = {},
): Promise<Standing[]> {
  const visible = await tenantsIn(context, workspaceId);
  const wanted = visible.filter((tenant) => withArchived || !tenant.archivedAt);
  return Promise.all(wanted.map((tenant) => standingOf(context, tenant)));
}
