import { Args, Ctx, FieldResolver, Mutation, Resolver, Root } from 'type-graphql';
import type { Connection } from '../../../platform/paging/page';
import { Input, PageArgs, type Context } from '../../core';
import { User } from '../users/user.entity';
import type { ApiToken } from './api-token.entity';
import { apiTokensOfUser } from './api-token.loader';
import {
  ApiTokenConnection,
  CreateApiTokenInput,
  CreateApiTokenPayload,
  CreateServiceAccountTokenInput,
  CreateServiceAccountTokenPayload,
  RevokeApiTokenInput,
  RevokeApiTokenPayload,
} from './api-token.type';
import { createApiToken, createServiceAccountToken, revokeApiToken } from './manage-tokens';

@Resolver(() => User)
export class ApiTokenResolver {
  @FieldResolver(() => ApiTokenConnection, {
    description:
      "The user's tokens, newest first: for the viewer, and for service accounts that the " +
      'viewer manages. Empty for anyone else.',
  })
  apiTokens(
    @Root() user: User,
    @Args() args: PageArgs,
    @Ctx() context: Context,
  ): Connection<ApiToken> {
    return apiTokensOfUser(context, user.id, args);
  }

  @Mutation(() => CreateApiTokenPayload, {
    description: 'Makes a token that acts as the viewer. Not for service accounts.',
  })
  createApiToken(
    @Input(() => CreateApiTokenInput) input: CreateApiTokenInput,
    @Ctx() context: Context,
  ): Promise<CreateApiTokenPayload> {
    return createApiToken(context, input);
  }

  @Mutation(() => CreateServiceAccountTokenPayload, {
    description: 'Makes another token for a service account. Needs `MANAGE_MEMBERS`.',
  })
  createServiceAccountToken(
    @Input(() => CreateServiceAccountTokenInput) input: CreateServiceAccountTokenInput,
    @Ctx() context: Context,
  ): Promise<CreateServiceAccountTokenPayload> {
    return createServiceAccountToken(context, input);
  }

  @Mutation(() => RevokeApiTokenPayload, {
    description: "Ends one of the viewer's tokens, or one of a service account that they manage.",
  })
  async revokeApiToken(
    @Input(() => RevokeApiTokenInput) input: RevokeApiTokenInput,
    @Ctx() context: Context,
  ): Promise<RevokeApiTokenPayload> {
    return { apiToken: await revokeApiToken(context, input) };
  }
}
