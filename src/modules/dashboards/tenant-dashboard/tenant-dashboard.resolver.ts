import { Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import type { Context } from '../../core';
import { Finding, findingsOfTenant, FindingType } from '../../findings';
import { OperationRun } from '../../operations';
import { Tenant } from '../../tenants';
import { recentRunsOfTenant } from '../standing/run-counts.loader';
import { standingOf } from '../standing/standing.loader';
import { dashboardOf } from './tenant-dashboard';
import { TenantDashboard } from './tenant-dashboard.type';

const RECENT_DRIFT = {
  first: 5,
  filter: { findingType: FindingType.DRIFT },
  orderBy: { field: 'OPENED_AT' },
};

@Resolver(() => Tenant)
export class TenantDashboardResolver {
  @FieldResolver(() => TenantDashboard, { description: 'Where it stands, and what to do next.' })
  async dashboard(@Root() tenant: Tenant, @Ctx() context: Context): Promise<TenantDashboard> {
    return dashboardOf(context, await standingOf(context, tenant));
  }
}

@Resolver(() => TenantDashboard)
export class DashboardRecencyResolver {
  @FieldResolver(() => [Finding], {
    nullable: true,
    description: 'The five drift findings that opened last, in any status. Needs `READ_FINDINGS`.',
  })
  async recentDriftFindings(
    @Root() { tenantId }: TenantDashboard,
    @Ctx() context: Context,
  ): Promise<Finding[]> {
    const { edges } = await findingsOfTenant(context, tenantId, RECENT_DRIFT).page();
    return edges.map((edge) => edge.node);
  }

  @FieldResolver(() => [OperationRun], {
    description: 'The five latest runs. They prove no health.',
  })
  recentOperations(
    @Root() { tenantId }: TenantDashboard,
    @Ctx() context: Context,
  ): Promise<OperationRun[]> {
    return recentRunsOfTenant(context, tenantId);
  }
}
