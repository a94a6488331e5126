import { ArgsType, Field, ID, InputType, ObjectType } from 'type-graphql';
import { connectionOf, DateTime, PageArgs, Payload } from '../../core';
import { OriginFilter } from '../origins/origin.type';
import { ApiToken } from './api-token.entity';

export const ApiTokenConnection = connectionOf(ApiToken);

@ArgsType()
export class ApiTokenListArgs extends PageArgs {
  @Field(() => OriginFilter, { nullable: true, description: 'Which tokens to list.' })
  filter?: OriginFilter | null;
}

@InputType({ description: 'Input of `createApiToken`.' })
export class CreateApiTokenInput {
  @Field(() => String, { description: 'What the token is for, in up to 200 characters.' })
  name!: string;

  @Field(() => DateTime, { nullable: true, description: 'When it expires. Omit for never.' })
  expiresAt?: Date | null;
}

@InputType({ description: 'Input of `createServiceAccountToken`.' })
export class CreateServiceAccountTokenInput extends CreateApiTokenInput {
  @Field(() => ID, { description: "The service account's membership." })
  membershipId!: string;
}

@InputType({ description: 'Input of `revokeApiToken`.' })
export class RevokeApiTokenInput {
  @Field(() => ID, { description: 'The token.' })
  apiTokenId!: string;

  @Field(() => Boolean, {
    nullable: true,
    description:
      'Also ends the tokens, service accounts and open invitations that were made with it, and ' +
      'whatever those made in turn, wherever the viewer has `MANAGE_MEMBERS`. That may include ' +
      'the token in use. Works on a token that has already ended.',
  })
  revokeCreated?: boolean | null;
}

@ObjectType({ description: 'Result of `revokeApiToken`.' })
export class RevokeApiTokenPayload extends Payload {
  @Field(() => ApiToken, { nullable: true, description: "The token's record." })
  apiToken!: ApiToken;
}

@ObjectType()
export abstract class TokenPayload extends RevokeApiTokenPayload {
  @Field(() => String, { nullable: true, description: 'The bearer token. Shown once.' })
  token!: string;
}

@ObjectType({ description: 'Result of `createApiToken`.' })
export class CreateApiTokenPayload extends TokenPayload {}

@ObjectType({ description: 'Result of `createServiceAccountToken`.' })
export class CreateServiceAccountTokenPayload extends TokenPayload {}
