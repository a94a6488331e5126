import { deliveriesOfWorkspace, RECENTLY_FAILED } from '../../alerts';
import { Capability, type Context } from '../../core';
import type { Viewpoint } from '../../navigation';
import { destinationFromOverview } from '../arrival/arrival';
import { isOnOverview, rankOfConcern } from '../standing/rank-concerns';
import { recentRunsOfWorkspace, runCountsOfWorkspace } from '../standing/run-counts.loader';
import { standingsIn, type Standing } from '../standing/standing.loader';
import { assessCalmness, type Raised } from './assess-calmness';
import { backupPosturesOf } from './backup-postures';
import { groupConcerns } from './group-concerns';
import { MAX_ATTENTION_ITEMS } from './overview.type';
import type { WorkspaceAttentionItem, WorkspaceOverview } from './overview.type';
import { quickActionsOf } from './quick-actions';
import { summaryMetricsOf } from './summary-metrics';

export async function overviewOf(
  context: Context,
  workspaceId: string,
): Promise<WorkspaceOverview> {
  const seesAlerts = context.scope.can(Capability.READ_ALERTS, workspaceId);
  const [standings, runs, recentOperations, failedAlertCount] = await Promise.all([
    standingsIn(context, workspaceId),
    runCountsOfWorkspace(context, workspaceId),
    recentRunsOfWorkspace(context, workspaceId),
    seesAlerts
      ? deliveriesOfWorkspace(context, workspaceId, { filter: RECENTLY_FAILED }).count()
      : null,
  ]);
  const portfolio = { workspaceId, standings, runs, failedAlertCount };
  const raised = raisedIn(standings);
  const listed = raised.slice(0, MAX_ATTENTION_ITEMS).map((item) => present(context, item));

  return {
    summaryMetrics: summaryMetricsOf(context, portfolio),
    backupPostures: backupPosturesOf(context, portfolio),
    attentionItems: listed,
    attentionItemCount: raised.length,
    concernGroups: groupConcerns(context, workspaceId, raised),
    recentOperations,
    quickActions: quickActionsOf(context, workspaceId),
    calmness: assessCalmness(context, portfolio, raised, listed[0]),
  };
}

/** Worst first. Ties keep the order of the tenants, which is by name. */
function raisedIn(standings: readonly Standing[]): Raised[] {
  return standings
    .flatMap((standing) =>
      standing.concerns
        .filter(isOnOverview)
        .map((concern) => ({ standing, concern, rank: rankOfConcern(concern) })),
    )
    .sort((a, b) => a.rank - b.rank);
}

function present(viewpoint: Viewpoint, { standing, concern }: Raised): WorkspaceAttentionItem {
  return {
    ...concern,
    key: `tenant_${concern.concern.toLowerCase()}`,
    tenant: standing.tenant,
    destination: destinationFromOverview(viewpoint, standing, concern),
  };
}
