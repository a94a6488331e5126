import { Capability, defineList, latestFirst, NodeKind, type PageArgs } from '../../core';
import { Invitation } from './invitation.entity';

export const invitations = new NodeKind({
  entity: Invitation,
  capability: Capability.MANAGE_MEMBERS,
  restrict: (query, { scope }) => scope.restrictToWorkspaces(query),
});

export const invitationsOfWorkspace = defineList<Invitation, PageArgs>({
  parentColumn: 'invitation.workspaceId',
  order: () => latestFirst('invitation.createdAt'),
  query: (context) => invitations.visible(context),
});
