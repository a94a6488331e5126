import { deliveriesOfWorkspace, RECENTLY_FAILED } from '../../alerts';
import { Capability, type Context } from '../../core';
import type { Viewpoint } from '../../navigation';
import { destinationFromOverview } from '../arrival/arrival';
import { TenantConcern } from '../standing/concern.type';
import { recentRunsOfWorkspace, runCountsOfWorkspace } from '../standing/run-counts.loader';
import { standingsIn, type Standing } from '../standing/standing.loader';
import { assessCalmness } from './assess-calmness';
import { backupPosturesOf } from './backup-postures';
import { MAX_ATTENTION_ITEMS } from './overview.type';
import type { WorkspaceAttentionItem, WorkspaceOverview } from './overview.type';
import { quickActionsOf } from './quick-actions';
import { summaryMetricsOf } from './summary-metrics';

const GRAVEST_FIRST = Object.values(TenantConcern);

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
  const items = standings
    .flatMap((standing) => attentionItemsOf(context, standing))
    .sort((a, b) => GRAVEST_FIRST.indexOf(a.concern) - GRAVEST_FIRST.indexOf(b.concern));

  return {
    summaryMetrics: summaryMetricsOf(context, portfolio),
    backupPostures: backupPosturesOf(context, portfolio),
    attentionItems: items.slice(0, MAX_ATTENTION_ITEMS),
    attentionItemCount: items.length,
    recentOperations,
    quickActions: quickActionsOf(context, workspaceId),
    calmness: assessCalmness(context, portfolio, items),
  };
}

function attentionItemsOf(viewpoint: Viewpoint, standing: Standing): WorkspaceAttentionItem[] {
  return standing.concerns
    .filter(({ concern }) => concern !== TenantConcern.COMPARE_INCONCLUSIVE)
    .map((concern) => ({
      ...concern,
      key: `tenant_${concern.concern.toLowerCase()}`,
      tenant: standing.tenant,
      destination: destinationFromOverview(viewpoint, standing, concern),
    }));
}
