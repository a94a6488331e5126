import { Capability, defineList, latestFirst, NodeKind, type PageArgs } from '../../core';
import { tenants, TENANTS_BY_NAME, type Tenant } from '../../tenants';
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

export const tenantsOfRule = defineList<Tenant, PageArgs>({
  parentColumn: 'rule.id',
  order: () => TENANTS_BY_NAME,
  query: (context) =>
    tenants
      .visible(context)
      .innerJoin(AlertRule, 'rule', 'rule.workspaceId = tenant.workspaceId')
      .andWhere('(rule.tenantIds IS NULL OR tenant.id = ANY(rule.tenantIds))'),
});
