import { defineList, NodeKind, whereArchive } from '../../core';
import { Workspace } from './workspace.entity';
import { workspaceOrdering, type WorkspaceListArgs } from './workspace.type';

export const workspaces = new NodeKind({
  entity: Workspace,
  restrict: (query, { scope }) => scope.restrictToWorkspaces(query, 'id'),
});

export const workspacesOfUser = defineList<Workspace, WorkspaceListArgs>({
  parentColumn: 'membership.userId',
  order: ({ orderBy }) => workspaceOrdering.resolve(orderBy),
  query: (context, { filter }) =>
    whereArchive(workspaces.visible(context), filter?.archive).innerJoin(
      'Membership',
      'membership',
      'membership.workspaceId = workspace.id',
    ),
});
