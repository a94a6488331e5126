import { ArgsType, Field, ID, InputType, ObjectType } from 'type-graphql';
import { byName, connectionOf, DateTime, newestFirst, orderingOf } from '../../core';
import { PageArgs, Payload, Role, type OrderChoice } from '../../core';
import { OriginFilter } from '../origins/origin.type';
import { TokenPayload } from '../tokens/api-token.type';
import { UserKind } from '../users/user.entity';
import { WorkspaceTarget } from '../workspaces/workspace.type';
import { Membership } from './membership.entity';

export const MembershipConnection = connectionOf(Membership);

export const membershipOrdering = orderingOf(Membership, {
  NAME: byName('member.displayName'),
  CREATED_AT: newestFirst('membership.createdAt', 'When the user joined'),
});

@InputType({ description: 'Narrows a list of members. All given conditions must hold.' })
export class MembershipFilter extends OriginFilter {
  @Field(() => [UserKind], { nullable: true, description: 'Any of these kinds of user.' })
  kinds?: UserKind[] | null;

  @Field(() => [Role], { nullable: true, description: 'Any of these roles.' })
  roles?: Role[] | null;
}

@ArgsType()
export class MembershipListArgs extends PageArgs {
  @Field(() => MembershipFilter, { nullable: true, description: 'Which members to list.' })
  filter?: MembershipFilter | null;

  @Field(() => membershipOrdering.input, { nullable: true, description: 'Their order.' })
  orderBy?: OrderChoice | null;
}

@InputType()
export abstract class NewMemberInput extends WorkspaceTarget {
  @Field(() => Role, { description: 'What the new member may do.' })
  role!: Role;

  @Field(() => [ID], {
    nullable: true,
    description: 'The tenants that the role covers. Omit for all; an empty list covers none.',
  })
  tenantIds?: string[] | null;
}

@InputType({ description: 'Input of `createServiceAccount`.' })
export class CreateServiceAccountInput extends NewMemberInput {
  @Field(() => String, { description: 'What the account is for, in up to 200 characters.' })
  name!: string;

  @Field(() => DateTime, { nullable: true, description: 'When its token expires. Omit for never.' })
  expiresAt?: Date | null;
}

@ObjectType({ description: 'Result of `createServiceAccount`.' })
export class CreateServiceAccountPayload extends TokenPayload {
  @Field(() => Membership, { nullable: true, description: "The new account's membership." })
  membership!: Membership;
}

@InputType()
abstract class MembershipTarget {
  @Field(() => ID, { description: 'The membership.' })
  membershipId!: string;
}

@InputType({ description: 'Input of `deleteMembership`.' })
export class DeleteMembershipInput extends MembershipTarget {
  @Field(() => Boolean, {
    nullable: true,
    description:
      'Also ends the service accounts and their tokens that the member made here, and whatever ' +
      'those made in turn. People who joined by invitation stay.',
  })
  revokeCreated?: boolean | null;
}

@InputType({ description: 'Input of `updateMembership`.' })
export class UpdateMembershipInput extends MembershipTarget {
  @Field(() => Role, { nullable: true, description: 'The new role. Omit to keep it.' })
  role?: Role | null;

  @Field(() => [ID], {
    nullable: true,
    description: 'The tenants to cover from now on. Null covers all; omit to keep them.',
  })
  tenantIds?: string[] | null;
}

@InputType({ description: 'Input of `leaveWorkspace`.' })
export class LeaveWorkspaceInput extends WorkspaceTarget {}

@ObjectType({ description: 'Result of `updateMembership`.' })
export class UpdateMembershipPayload extends Payload {
  @Field(() => Membership, {
    nullable: true,
    description: 'The membership as it is now.',
  })
  membership!: Membership;
}

@ObjectType({ description: 'Result of `deleteMembership`.' })
export class DeleteMembershipPayload extends Payload {
  @Field(() => ID, { nullable: true, description: 'The id of the membership that is gone.' })
  deletedMembershipId!: string;
}

@ObjectType({ description: 'Result of `leaveWorkspace`.' })
export class LeaveWorkspacePayload extends DeleteMembershipPayload {}
