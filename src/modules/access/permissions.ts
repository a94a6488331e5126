import { forbidden } from '../../platform/errors';
import { can, canOn, canRead, Capability, guard, open, openConnections, signedIn } from '../core';
import { openTypes, type Permissions } from '../core';
import { Invitation } from './invitations/invitation.entity';
import { invitations } from './invitations/invitation.loader';
import { Membership } from './members/membership.entity';
import { memberships } from './members/membership.loader';
import { ApiToken } from './tokens/api-token.entity';
import { User } from './users/user.entity';
import { Workspace } from './workspaces/workspace.entity';
import { workspaces } from './workspaces/workspace.loader';

const { MANAGE_MEMBERS, MANAGE_WORKSPACE, READ_AUDIT_LOG, VIEW } = Capability;

/** A service account must not outgrow its workspace, or outlive its token. */
const isPerson = guard((_parent, _args, { caller }) => {
  if (caller?.isServiceAccount) throw forbidden('A service account may not do this.');
});

const origin = { creator: open, createdWith: open };

export const permissions: Permissions[] = [
  {
    Query: { viewer: signedIn, workspace: canRead(workspaces) },
    Mutation: {
      updateViewer: isPerson,
      createWorkspace: isPerson,
      updateWorkspace: canOn(workspaces, 'workspaceId', MANAGE_WORKSPACE),
      archiveWorkspace: canOn(workspaces, 'workspaceId', MANAGE_WORKSPACE),
      unarchiveWorkspace: canOn(workspaces, 'workspaceId', MANAGE_WORKSPACE),
      createServiceAccount: canOn(workspaces, 'workspaceId', MANAGE_MEMBERS),
      updateMembership: canOn(memberships, 'membershipId', MANAGE_MEMBERS),
      deleteMembership: canOn(memberships, 'membershipId', MANAGE_MEMBERS),
      leaveWorkspace: canOn(workspaces, 'workspaceId', VIEW),
      createInvitation: canOn(workspaces, 'workspaceId', MANAGE_MEMBERS),
      acceptInvitation: isPerson,
      revokeInvitation: canOn(invitations, 'invitationId', MANAGE_MEMBERS),
      createApiToken: isPerson,
      createServiceAccountToken: canOn(memberships, 'membershipId', MANAGE_MEMBERS),
      revokeApiToken: signedIn,
    },
    User: { workspaces: open, apiTokens: open },
    Workspace: {
      viewerRole: open,
      viewerCapabilities: open,
      auditLog: can(READ_AUDIT_LOG),
      memberships: can(MANAGE_MEMBERS),
      invitations: can(MANAGE_MEMBERS),
      serviceAccountTokens: can(MANAGE_MEMBERS),
    },
    Membership: { user: open, workspace: open, ...origin },
    Invitation: origin,
    ApiToken: { user: open, ...origin },
    AuditEntry: { actor: open },
  },
  openTypes(User, Workspace, Membership, Invitation, ApiToken),
  openConnections(Workspace, Membership, Invitation, ApiToken),
];
