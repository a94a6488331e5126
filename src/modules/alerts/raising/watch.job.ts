import { Any, In, IsNull } from 'typeorm';
import {
  defineListener,
  definePeriodicJob,
  systemContext,
  type Context,
  type TenantOwned,
} from '../../core';
import { operationRuns, runCompleted } from '../../operations';
import { Tenant } from '../../tenants';
import { AlertEvent } from '../alert-event';
import { activeRules, raiseAlerts } from './raise-alerts';
import { RUN_WATCHES, TIMED_WATCHES, type Watch } from './watches';

const WATCH_SECONDS = 300;

export const watchForAlerts = definePeriodicJob('watch_for_alerts', WATCH_SECONDS, (services) =>
  keepWatch(systemContext(services), [...TIMED_WATCHES, ...RUN_WATCHES]),
);

/** Spares a broken connection or a loss the wait for the next turn of `watchForAlerts`. */
export const watchAfterRun = defineListener(
  'watch_after_run',
  runCompleted,
  async (services, { runId }) => {
    const context = systemContext(services);
    const run = await operationRuns.load(context, runId);
    if (!run?.tenantId) return;
    await keepWatch(context, RUN_WATCHES, { workspaceId: run.workspaceId, tenantId: run.tenantId });
  },
);

/** Raises what the watches find, in one tenant or in all. */
async function keepWatch(
  context: Context,
  watches: readonly [AlertEvent, Watch][],
  only?: TenantOwned,
): Promise<void> {
  const events = watches.map(([event]) => event);
  const where = { event: In(events), ...(only && { workspaceId: only.workspaceId }) };
  const rules = await activeRules(context, where);
  for (const [event, watch] of watches) {
    for (const rule of rules.filter((it) => it.event === event)) {
      try {
        const tenantIds = only ? [only.tenantId] : rule.tenantIds;
        const watched = await context.db.manager.findBy(Tenant, {
          workspaceId: rule.workspaceId,
          archivedAt: IsNull(),
          ...(tenantIds && { id: Any(tenantIds) }),
        });
        await raiseAlerts(context, rule, await watch(context, watched));
      } catch (err) {
        // One rule's fault must not silence the rules after it.
        context.logger.error({ err, ruleId: rule.id }, 'An alert rule could not be checked');
      }
    }
  }
}
