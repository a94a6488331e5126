import type { ComponentType } from 'react';
import { createBrowserRouter } from 'react-router';
import type { DestinationKind } from './api/generated';
import { Failure, Loading } from './components/states';
import { BackupSet, BackupSets } from './screens/backups';
import { Finding, Findings } from './screens/findings';
import { Overview } from './screens/overview';
import { Run, Runs } from './screens/runs';
import { TenantDashboard } from './screens/tenant-dashboard';
import * as ofTenant from './screens/tenant-lists';
import { Triage } from './screens/triage';
import * as ofWorkspace from './screens/workspace-lists';

/** The paths are those of the schema's `DestinationKind`. A kind without a screen will not compile. */
const SCREENS: Record<DestinationKind, [path: string, screen: ComponentType]> = {
  SWITCH_WORKSPACE: ['/workspaces', ofWorkspace.Workspaces],
  WORKSPACE_OVERVIEW: ['/workspaces/:workspace', Overview],
  TENANT_REGISTRY: ['/workspaces/:workspace/tenants', Triage],
  CHOOSE_TENANT: ['/workspaces/:workspace/choose-tenant', ofWorkspace.ChooseTenant],
  OPERATIONS_INDEX: ['/workspaces/:workspace/operations', Runs],
  OPERATION_DETAIL: ['/workspaces/:workspace/operations/:record', Run],
  BASELINES_INDEX: ['/workspaces/:workspace/baselines', ofWorkspace.Baselines],
  ALERTS_OVERVIEW: ['/workspaces/:workspace/alerts', ofWorkspace.Alerts],
  MANAGE_WORKSPACE: ['/workspaces/:workspace/settings', ofWorkspace.Members],
  TENANT_DASHBOARD: ['/tenants/:tenant', TenantDashboard],
  BACKUP_SETS_INDEX: ['/tenants/:tenant/backups', BackupSets],
  BACKUP_SET_VIEW: ['/tenants/:tenant/backups/:record', BackupSet],
  BACKUP_SCHEDULES_INDEX: ['/tenants/:tenant/schedules', ofTenant.Schedules],
  RESTORE_RUNS: ['/tenants/:tenant/restores', ofTenant.Restores],
  RESTORE_RUN_DETAIL: ['/tenants/:tenant/restores/:record', ofTenant.Restore],
  TENANT_FINDINGS: ['/tenants/:tenant/findings', Findings],
  FINDING_DETAIL: ['/tenants/:tenant/findings/:record', Finding],
  BASELINE_COMPARE_LANDING: ['/tenants/:tenant/baseline', ofTenant.Baseline],
  TENANT_INVENTORY: ['/tenants/:tenant/inventory', ofTenant.Inventory],
  TENANT_EVIDENCE: ['/tenants/:tenant/evidence', ofTenant.Evidence],
  TENANT_REVIEWS: ['/tenants/:tenant/reviews', ofTenant.Reviews],
  TENANT_CONNECTION: ['/tenants/:tenant/connection', ofTenant.Connection],
};

export const router = createBrowserRouter([
  {
    Component: Loading,
    ErrorBoundary: Failure,
    children: [
      { path: '/', Component: ofWorkspace.Start },
      ...Object.values(SCREENS).map(([path, Component]) => ({ path, Component })),
    ],
  },
]);
