import { buildDestination, DestinationKind } from '../../navigation';
import type { Destination, Place, Viewpoint } from '../../navigation';
import { registryDestination } from '../triage/triage';

function linksIn(
  viewpoint: Viewpoint,
  place: Place,
): (kind: DestinationKind, label: string) => Destination {
  return (kind, label) => buildDestination(viewpoint, { kind, label, place });
}

export function workspaceMenuOf(viewpoint: Viewpoint, workspaceId: string): Destination[] {
  const link = linksIn(viewpoint, { workspaceId });
  return [
    link(DestinationKind.WORKSPACE_OVERVIEW, 'Overview'),
    registryDestination(viewpoint, workspaceId, 'Tenants', { triage: {}, worstFirst: true }),
    link(DestinationKind.OPERATIONS_INDEX, 'Runs'),
    link(DestinationKind.BASELINES_INDEX, 'Baselines'),
    link(DestinationKind.ALERTS_OVERVIEW, 'Alerts'),
    link(DestinationKind.MANAGE_WORKSPACE, 'Members'),
  ];
}

export function tenantMenuOf(viewpoint: Viewpoint, place: Place): Destination[] {
  const link = linksIn(viewpoint, place);
  return [
    link(DestinationKind.TENANT_DASHBOARD, 'Dashboard'),
    link(DestinationKind.BACKUP_SETS_INDEX, 'Backups'),
    link(DestinationKind.BACKUP_SCHEDULES_INDEX, 'Schedules'),
    link(DestinationKind.RESTORE_RUNS, 'Restores'),
    link(DestinationKind.TENANT_FINDINGS, 'Findings'),
    link(DestinationKind.BASELINE_COMPARE_LANDING, 'Baseline'),
    link(DestinationKind.TENANT_INVENTORY, 'Inventory'),
    link(DestinationKind.TENANT_EVIDENCE, 'Evidence'),
    link(DestinationKind.TENANT_REVIEWS, 'Reviews'),
    link(DestinationKind.TENANT_CONNECTION, 'Connection'),
  ];
}
