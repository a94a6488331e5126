import { can, Capability, open, openConnections, openTypes, type Permissions } from '../core';
import { Tenant } from '../tenants';
import { PortfolioArrivalContext } from './arrival/arrival.type';
import {
  WorkspaceAttentionItem,
  WorkspaceCalmness,
  WorkspaceOverview,
  WorkspaceQuickAction,
  WorkspaceSummaryMetric,
} from './overview/overview.type';
import {
  DashboardHealthyCheck,
  DashboardKpi,
  TenantAttentionItem,
} from './tenant-dashboard/tenant-dashboard.type';

export const permissions: Permissions[] = [
  {
    Workspace: { overview: open, tenants: open },
    Membership: { tenants: open },
    Tenant: { dashboard: open, triageDestination: open, arrivalContext: open },
    TenantDashboard: {
      '*': open,
      recentDriftFindings: can(Capability.READ_FINDINGS),
      recentOperations: open,
    },
    Destination: { tenantFilter: open, tenantOrderField: open },
  },
  openTypes(WorkspaceOverview, WorkspaceSummaryMetric, WorkspaceAttentionItem),
  openTypes(WorkspaceQuickAction, WorkspaceCalmness),
  openTypes(DashboardKpi, TenantAttentionItem, DashboardHealthyCheck),
  openTypes(PortfolioArrivalContext, { name: 'TenantFilterState' }),
  openConnections(Tenant),
];
