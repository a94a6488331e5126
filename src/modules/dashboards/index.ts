import type { FeatureModule } from '../core';
import { ArrivalResolver } from './arrival/arrival.resolver';
import { TenantMenuResolver, WorkspaceMenuResolver } from './menus/menus.resolver';
import { WorkspaceOverviewResolver } from './overview/overview.resolver';
import { permissions } from './permissions';
import { BackupActionResolver } from './tenant-dashboard/backup-action.resolver';
import {
  DashboardRecencyResolver,
  TenantDashboardResolver,
} from './tenant-dashboard/tenant-dashboard.resolver';
import {
  DestinationTenantsResolver,
  MembershipTenantsResolver,
  WorkspaceTenantsResolver,
} from './triage/tenant-lists.resolver';
import { recordWordingResolvers } from './wording/record-wording.resolver';
import { verdictWordingResolvers } from './wording/verdict-wording.resolver';

export const dashboardsModule: FeatureModule = {
  resolvers: [
    WorkspaceOverviewResolver,
    TenantDashboardResolver,
    DashboardRecencyResolver,
    WorkspaceTenantsResolver,
    MembershipTenantsResolver,
    DestinationTenantsResolver,
    ArrivalResolver,
    BackupActionResolver,
    WorkspaceMenuResolver,
    TenantMenuResolver,
    ...verdictWordingResolvers,
    ...recordWordingResolvers,
  ],
  permissions,
};
