import type { FeatureModule } from '../core';
import { invitations } from './invitations/invitation.loader';
import { InvitationResolver } from './invitations/invitation.resolver';
import { MembershipTenant } from './members/membership.entity';
import { memberships } from './members/membership.loader';
import { MembershipResolver, WorkspaceMembersResolver } from './members/membership.resolver';
import { permissions } from './permissions';
import { UserIdentity } from './sso/user-identity.entity';
import { apiTokens } from './tokens/api-token.loader';
import { ApiTokenResolver } from './tokens/api-token.resolver';
import { users } from './users/user.loader';
import { UserResolver } from './users/user.resolver';
import { workspaces } from './workspaces/workspace.loader';
import { UserWorkspacesResolver, WorkspaceResolver } from './workspaces/workspace.resolver';

export { authenticate, authenticateIdentity, loadCaller } from './authenticate';
export { OidcVerifier } from './sso/oidc-verifier';
export { chooseWorkspace, issueFirstToken, issueOperatorToken } from './installation';
export { createInvitation } from './invitations/manage-invitations';
export { createServiceAccount } from './members/create-service-account';
export { Membership, MembershipTenant } from './members/membership.entity';
export { User } from './users/user.entity';
export { users } from './users/user.loader';
export { updateWorkspace } from './workspaces/manage-workspace';
export { Workspace } from './workspaces/workspace.entity';
export { workspaces } from './workspaces/workspace.loader';
export { WorkspacePayload, WorkspaceTarget } from './workspaces/workspace.type';

export const accessModule: FeatureModule = {
  nodes: [users, workspaces, memberships, invitations, apiTokens],
  entities: [MembershipTenant, UserIdentity],
  resolvers: [
    UserResolver,
    WorkspaceResolver,
    UserWorkspacesResolver,
    MembershipResolver,
    WorkspaceMembersResolver,
    InvitationResolver,
    ApiTokenResolver,
  ],
  permissions,
};
