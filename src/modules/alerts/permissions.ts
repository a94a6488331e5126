import { workspaces } from '../access';
import { can, canOn, Capability, open, openConnections, openTypes } from '../core';
import type { Permissions } from '../core';
import { AlertDelivery } from './deliveries/delivery.entity';
import { alertDeliveries } from './deliveries/delivery.loader';
import { AlertDestination } from './destinations/destination.entity';
import { alertDestinations } from './destinations/destination.loader';
import { AlertRule } from './rules/rule.entity';
import { alertRules } from './rules/rule.loader';

const { MANAGE_ALERTS, READ_ALERTS } = Capability;
const manageDestination = canOn(alertDestinations, 'alertDestinationId', MANAGE_ALERTS);
const manageRule = canOn(alertRules, 'alertRuleId', MANAGE_ALERTS);

export const permissions: Permissions[] = [
  {
    Mutation: {
      createAlertDestination: canOn(workspaces, 'workspaceId', MANAGE_ALERTS),
      updateAlertDestination: manageDestination,
      deleteAlertDestination: manageDestination,
      testAlertDestination: manageDestination,
      createAlertRule: manageDestination,
      updateAlertRule: manageRule,
      deleteAlertRule: manageRule,
      retryAlertDelivery: canOn(alertDeliveries, 'alertDeliveryId', MANAGE_ALERTS),
    },
    Workspace: {
      alertRules: can(MANAGE_ALERTS),
      alertDestinations: can(MANAGE_ALERTS),
      alertDeliveries: can(READ_ALERTS),
    },
    Destination: { alertDeliveryFilter: open },
    AlertRule: { '*': open, alertDestination: open, coversAllTenants: open, tenants: open },
    AlertDelivery: { '*': open, tenant: open, reason: open, alertRule: can(MANAGE_ALERTS) },
  },
  openTypes(AlertDestination, { name: 'AlertDeliveryFilterState' }),
  openConnections(AlertDestination, AlertRule, AlertDelivery),
];
