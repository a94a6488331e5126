import type { FeatureModule } from '../core';
import { tenantFieldOf } from '../tenants';
import { AlertDelivery } from './deliveries/delivery.entity';
import { alertDeliveries } from './deliveries/delivery.loader';
import {
  AlertDeliveryResolver,
  DestinationAlertFilterResolver,
} from './deliveries/delivery.resolver';
import { alertDestinations } from './destinations/destination.loader';
import { AlertDestinationResolver } from './destinations/destination.resolver';
import { permissions } from './permissions';
import { pruneAlerts } from './prune.job';
import { AlertEpisode } from './raising/episode.entity';
import { alertOnDrift, alertOnFailedRun } from './raising/listeners.job';
import { watchAfterRun, watchForAlerts } from './raising/watch.job';
import { alertRules } from './rules/rule.loader';
import { AlertRuleResolver } from './rules/rule.resolver';
import { dispatchAlerts, sendAlert } from './sending/send.job';
import { WorkspaceAlertsResolver } from './workspace-alerts.resolver';

export { AlertEvent } from './alert-event';
export {
  deliveriesOfWorkspace,
  failedDeliveriesDestination,
  failedDeliveryCountOf,
  RECENTLY_FAILED,
} from './deliveries/delivery.loader';
export { AlertDelivery, AlertDeliveryStatus } from './deliveries/delivery.entity';
export { RECENT_FAILURE_DAYS } from './deliveries/delivery.type';
export { AlertDestinationKind } from './destinations/destination.entity';
export { alertDestinations } from './destinations/destination.loader';
export { createAlertDestination } from './destinations/manage-destination';
export { createAlertRule } from './rules/manage-rule';

export const alertsModule: FeatureModule = {
  nodes: [alertDestinations, alertRules, alertDeliveries],
  entities: [AlertEpisode],
  resolvers: [
    AlertDestinationResolver,
    AlertRuleResolver,
    AlertDeliveryResolver,
    WorkspaceAlertsResolver,
    DestinationAlertFilterResolver,
    tenantFieldOf(AlertDelivery, 'Null for a test, and for a run on the whole workspace.'),
  ],
  jobs: [
    alertOnDrift,
    alertOnFailedRun,
    watchAfterRun,
    watchForAlerts,
    dispatchAlerts,
    sendAlert,
    pruneAlerts,
  ],
  permissions,
};
