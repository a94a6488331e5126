import { Args, Ctx, FieldResolver, Mutation, Resolver, Root } from 'type-graphql';
import type { Connection } from '../../../platform/paging/page';
import { Input, PageArgs, type Context } from '../../core';
import { Workspace } from '../workspaces/workspace.entity';
import type { Invitation } from './invitation.entity';
import { invitationsOfWorkspace } from './invitation.loader';
import {
  AcceptInvitationInput,
  AcceptInvitationPayload,
  CreateInvitationInput,
  CreateInvitationPayload,
  InvitationConnection,
  RevokeInvitationInput,
  RevokeInvitationPayload,
} from './invitation.type';
import { acceptInvitation, createInvitation, revokeInvitation } from './manage-invitations';

@Resolver(() => Workspace)
export class InvitationResolver {
  @FieldResolver(() => InvitationConnection, {
    nullable: true,
    description: 'Invitations, newest first. Needs `MANAGE_MEMBERS`.',
  })
  invitations(
    @Root() workspace: Workspace,
    @Args() args: PageArgs,
    @Ctx() context: Context,
  ): Connection<Invitation> {
    return invitationsOfWorkspace(context, workspace.id, args);
  }

  @Mutation(() => CreateInvitationPayload, {
    description:
      'Makes a code that one person can redeem within 7 days. Needs `MANAGE_MEMBERS`, and is ' +
      'withdrawn if its maker loses that.',
  })
  createInvitation(
    @Input(() => CreateInvitationInput) input: CreateInvitationInput,
    @Ctx() context: Context,
  ): Promise<CreateInvitationPayload> {
    return createInvitation(context, input);
  }

  @Mutation(() => AcceptInvitationPayload, {
    description: 'Makes the viewer a member. Not for service accounts.',
  })
  async acceptInvitation(
    @Input(() => AcceptInvitationInput) input: AcceptInvitationInput,
    @Ctx() context: Context,
  ): Promise<AcceptInvitationPayload> {
    return { workspace: await acceptInvitation(context, input) };
  }

  @Mutation(() => RevokeInvitationPayload, {
    description: 'Withdraws an unused invitation. Needs `MANAGE_MEMBERS`.',
  })
  async revokeInvitation(
    @Input(() => RevokeInvitationInput) input: RevokeInvitationInput,
    @Ctx() context: Context,
  ): Promise<RevokeInvitationPayload> {
    return { invitation: await revokeInvitation(context, input) };
  }
}
