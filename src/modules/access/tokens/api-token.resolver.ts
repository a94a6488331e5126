import { Args, Ctx, FieldResolver, Mutation, Resolver, Root } from 'type-graphql';
import type { Connection } from '../../../platform/paging/page';
import { Input, type Context } from '../../core';
import { User } from '../users/user.entity';
import { users } from '../users/user.loader';
import { Workspace } from '../workspaces/workspace.entity';
import { ApiToken } from './api-token.entity';
import { apiTokensOfUser, apiTokensOfWorkspace } from './api-token.loader';
import {
  ApiTokenConnection,
  ApiTokenListArgs,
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
    @Args() args: ApiTokenListArgs,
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
    description:
      'Makes another token for a service account. Needs `MANAGE_MEMBERS`, and a token that is ' +
      "not the account's own and did not come of it.",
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

@Resolver(() => ApiToken)
export class ApiTokenUserResolver {
  @FieldResolver(() => User, {
    nullable: true,
    description: 'Whom it acts as. Null for a service account that was removed.',
  })
  user(@Root() apiToken: ApiToken, @Ctx() context: Context): Promise<User | null> {
    return users.load(context, apiToken.userId);
  }
}

@Resolver(() => Workspace)
export class WorkspaceTokensResolver {
  @FieldResolver(() => ApiTokenConnection, {
    nullable: true,
    description: 'The tokens of its service accounts, newest first. Needs `MANAGE_MEMBERS`.',
  })
  serviceAccountTokens(
    @Root() workspace: Workspace,
    @Args() args: ApiTokenListArgs,
    @Ctx() context: Context,
  ): Connection<ApiToken> {
    return apiTokensOfWorkspace(context, workspace.id, args);
  }
}
