import { Capability, defineList, latestFirst, NodeKind, type PageArgs } from '../../core';
import { AlertRule } from './rule.entity';

export const alertRules = new NodeKind({
  entity: AlertRule,
  capability: Capability.MANAGE_ALERTS,
  restrict: (query, { scope }) => scope.restrictToWorkspaces(query),
});

export const rulesOfWorkspace = defineList<AlertRule, PageArgs>({
  parentColumn: 'alertRule.workspaceId',
  order: () => latestFirst('alertRule.createdAt'),
  query: (context) => alertRules.visible(context),
});
