import { Field, ID, InputType, ObjectType } from 'type-graphql';
import { connectionOf, Payload } from '../../core';
import { NewMemberInput } from '../members/membership.type';
import { WorkspacePayload } from '../workspaces/workspace.type';
import { Invitation } from './invitation.entity';

export const InvitationConnection = connectionOf(Invitation);

@InputType({ description: 'Input of `createInvitation`.' })
export class CreateInvitationInput extends NewMemberInput {
  @Field(() => String, { description: 'Whom it is meant for, in up to 200 characters.' })
  name!: string;
}

@InputType({ description: 'Input of `acceptInvitation`.' })
export class AcceptInvitationInput {
  @Field(() => String, { description: 'The code that `createInvitation` returned.' })
  code!: string;
}

@InputType({ description: 'Input of `revokeInvitation`.' })
export class RevokeInvitationInput {
  @Field(() => ID, { description: 'The invitation.' })
  invitationId!: string;
}

@ObjectType({ description: 'Result of `revokeInvitation`.' })
export class RevokeInvitationPayload extends Payload {
  @Field(() => Invitation, { nullable: true, description: 'The invitation as it is now.' })
  invitation!: Invitation;
}

@ObjectType({ description: 'Result of `createInvitation`.' })
export class CreateInvitationPayload extends RevokeInvitationPayload {
  @Field(() => String, { nullable: true, description: 'Hand this to the invitee. Shown once.' })
  code!: string;
}

@ObjectType({ description: 'Result of `acceptInvitation`.' })
export class AcceptInvitationPayload extends WorkspacePayload {}
