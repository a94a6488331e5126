import { Args, Ctx, FieldResolver, Mutation, Resolver, Root } from 'type-graphql';
import type { Connection } from '../../../platform/paging/page';
import { Input, type Context } from '../../core';
import { User } from '../users/user.entity';
import { users } from '../users/user.loader';
import { Workspace } from '../workspaces/workspace.entity';
import { workspaces } from '../workspaces/workspace.loader';
import { leaveWorkspace, deleteMembership, updateMembership } from './change-membership';
import { createServiceAccount } from './create-service-account';
import { Membership } from './membership.entity';
import { membershipsOfWorkspace } from './membership.loader';
import {
  CreateServiceAccountInput,
  CreateServiceAccountPayload,
  LeaveWorkspaceInput,
  LeaveWorkspacePayload,
  MembershipConnection,
  MembershipListArgs,
  DeleteMembershipInput,
  DeleteMembershipPayload,
  UpdateMembershipInput,
  UpdateMembershipPayload,
} from './membership.type';

@Resolver(() => Membership)
export class MembershipResolver {
  @FieldResolver(() => User, { description: 'The member.' })
  user(@Root() membership: Membership, @Ctx() context: Context): Promise<User> {
    return users.loadExisting(context, membership.userId);
  }

  @FieldResolver(() => Workspace, { description: 'The workspace.' })
  workspace(@Root() membership: Membership, @Ctx() context: Context): Promise<Workspace> {
    return workspaces.loadExisting(context, membership.workspaceId);
  }

  @Mutation(() => CreateServiceAccountPayload, {
    description: 'Adds a member for a program, with a first token. Needs `MANAGE_MEMBERS`.',
  })
  createServiceAccount(
    @Input(() => CreateServiceAccountInput) input: CreateServiceAccountInput,
    @Ctx() context: Context,
  ): Promise<CreateServiceAccountPayload> {
    return createServiceAccount(context, input);
  }

  @Mutation(() => UpdateMembershipPayload, {
    description: "Changes a member's role or tenants. Needs `MANAGE_MEMBERS`.",
  })
  async updateMembership(
    @Input(() => UpdateMembershipInput) input: UpdateMembershipInput,
    @Ctx() context: Context,
  ): Promise<UpdateMembershipPayload> {
    return { membership: await updateMembership(context, input) };
  }

  @Mutation(() => DeleteMembershipPayload, {
    description:
      "Removes a member, with their open invitations and a service account's tokens. Needs " +
      '`MANAGE_MEMBERS`.',
  })
  async deleteMembership(
    @Input(() => DeleteMembershipInput) input: DeleteMembershipInput,
    @Ctx() context: Context,
  ): Promise<DeleteMembershipPayload> {
    return { deletedMembershipId: await deleteMembership(context, input) };
  }

  @Mutation(() => LeaveWorkspacePayload, {
    description: "Ends the viewer's own membership. The last owner cannot leave.",
  })
  async leaveWorkspace(
    @Input(() => LeaveWorkspaceInput) input: LeaveWorkspaceInput,
    @Ctx() context: Context,
  ): Promise<LeaveWorkspacePayload> {
    return { deletedMembershipId: await leaveWorkspace(context, input) };
  }
}

@Resolver(() => Workspace)
export class WorkspaceMembersResolver {
  @FieldResolver(() => MembershipConnection, {
    nullable: true,
    description: 'The people and service accounts here. Needs `MANAGE_MEMBERS`.',
  })
  memberships(
    @Root() workspace: Workspace,
    @Args() args: MembershipListArgs,
    @Ctx() context: Context,
  ): Connection<Membership> {
    return membershipsOfWorkspace(context, workspace.id, args);
  }
}
