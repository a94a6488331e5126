import type { FeatureModule } from '../core';
import { Invitation } from './invitations/invitation.entity';
import { invitations } from './invitations/invitation.loader';
import { InvitationResolver } from './invitations/invitation.resolver';
import { Membership, MembershipTenant } from './members/membership.entity';
import { memberships } from './members/membership.loader';
import { MembershipResolver, WorkspaceMembersResolver } from './members/membership.resolver';
import { originFieldsOf } from './origins/origin.resolver';
import { permissions } from './permissions';
import { UserIdentity } from './sso/user-identity.entity';
import { ApiToken } from './tokens/api-token.entity';
import { apiTokens } from './tokens/api-token.loader';
import {
  ApiTokenResolver,
  ApiTokenUserResolver,
  WorkspaceTokensResolver,
} from './tokens/api-token.resolver';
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
    ApiTokenUserResolver,
    WorkspaceTokensResolver,
    ...[Membership, Invitation, ApiToken].map(originFieldsOf),
  ],
  permissions,
};
