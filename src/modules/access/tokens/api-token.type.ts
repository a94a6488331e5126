import { Field, ID, InputType, ObjectType } from 'type-graphql';
import { connectionOf, DateTime, Payload } from '../../core';
import { ApiToken } from './api-token.entity';

export const ApiTokenConnection = connectionOf(ApiToken);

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
