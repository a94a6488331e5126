import type { FeatureModule } from '../core';
import { ArrivalResolver } from './arrival/arrival.resolver';
import { WorkspaceOverviewResolver } from './overview/overview.resolver';
import { permissions } from './permissions';
import {
  DashboardRecencyResolver,
  TenantDashboardResolver,
} from './tenant-dashboard/tenant-dashboard.resolver';
import {
  DestinationTenantsResolver,
  MembershipTenantsResolver,
  WorkspaceTenantsResolver,
} from './triage/tenant-lists.resolver';

export const dashboardsModule: FeatureModule = {
  resolvers: [
    WorkspaceOverviewResolver,
    TenantDashboardResolver,
    DashboardRecencyResolver,
    WorkspaceTenantsResolver,
    MembershipTenantsResolver,
    DestinationTenantsResolver,
    ArrivalResolver,
  ],
  permissions,
};
