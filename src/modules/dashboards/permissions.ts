import { can, Capability, open, openConnections, openTypes, type Permissions } from '../core';
import { Tenant } from '../tenants';
import { PortfolioArrivalContext } from './arrival/arrival.type';
import {
  BackupPostureCount,
  WorkspaceAttentionItem,
  WorkspaceCalmness,
  WorkspaceConcernGroup,
  WorkspaceOverview,
  WorkspaceQuickAction,
  WorkspaceSummaryMetric,
} from './overview/overview.type';
import { BackupAction } from './tenant-dashboard/backup-action.resolver';
import {
  DashboardHealthyCheck,
  DashboardKpi,
  TenantAttentionItem,
} from './tenant-dashboard/tenant-dashboard.type';
import { TenantFacet, TenantFacetOption } from './triage/facet.type';

export const permissions: Permissions[] = [
  {
    Workspace: {
      overview: open,
      tenants: open,
      tenantFacets: open,
      destination: open,
      navigation: open,
    },
    Membership: { tenants: open },
    Tenant: {
      dashboard: open,
      triageDestination: open,
      arrivalContext: open,
      backupAction: open,
      destination: open,
      navigation: open,
    },
    TenantDashboard: {
      '*': open,
      recentDriftFindings: can(Capability.READ_FINDINGS),
      recentOperations: open,
    },
    Destination: { tenantFilter: open, tenantOrderField: open },
  },
  // Each of these only puts into words what its parent already shows.
  {
    TenantBackupHealthAssessment: { postureBadge: open },
    TenantRecoveryEvidence: { stateBadge: open },
    TenantGovernanceAggregate: { stateBadge: open },
    RestoreResultAttention: { stateBadge: open },
    BackupSetQualitySummary: { stateBadge: open },
    BackupItemQualityFact: { stateBadge: open },
    OperationRun: { stateBadge: open },
    Finding: { summary: open, policyTypeLabel: open, severityBadge: open, statusBadge: open },
    BackupSchedule: { cadence: open, stateBadge: open },
    BackupItem: { policyTypeLabel: open },
    InventoryItem: { policyTypeLabel: open },
    RestoreItem: { policyTypeLabel: open, outcomeBadge: open },
    AlertDelivery: { statusBadge: open },
    ConnectionProfile: { statusBadge: open },
    Membership: { roleLabel: open },
  },
  openTypes(BackupAction, BackupPostureCount, TenantFacet, TenantFacetOption),
  openTypes(WorkspaceOverview, WorkspaceSummaryMetric, WorkspaceAttentionItem),
  openTypes(WorkspaceConcernGroup, WorkspaceQuickAction, WorkspaceCalmness),
  openTypes(DashboardKpi, TenantAttentionItem, DashboardHealthyCheck),
  openTypes(PortfolioArrivalContext, { name: 'TenantFilterState' }),
  openConnections(Tenant),
];
