import { Capability, defineList, latestFirst, NodeKind, type PageArgs } from '../../core';
import { AlertDestination } from './destination.entity';

export const alertDestinations = new NodeKind({
  entity: AlertDestination,
  capability: Capability.MANAGE_ALERTS,
  restrict: (query, { scope }) => scope.restrictToWorkspaces(query),
});

export const destinationsOfWorkspace = defineList<AlertDestination, PageArgs>({
  parentColumn: 'alertDestination.workspaceId',
  order: () => latestFirst('alertDestination.createdAt'),
  query: (context) => alertDestinations.visible(context),
});
