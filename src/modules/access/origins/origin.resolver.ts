import { Ctx, FieldResolver, Resolver, Root, type ClassType } from 'type-graphql';
import type { Context } from '../../core';
import { ApiToken } from '../tokens/api-token.entity';
import { apiTokens } from '../tokens/api-token.loader';
import { User } from '../users/user.entity';
import { users } from '../users/user.loader';
import type { Origin } from './origin.entity';

export function originFieldsOf(type: ClassType<Origin>): ClassType {
  @Resolver(() => type)
  class OriginResolver {
    @FieldResolver(() => User, {
      nullable: true,
      description: 'Who made it. Null for the command line, and for someone who has left.',
    })
    creator(@Root() made: Origin, @Ctx() context: Context): Promise<User | null> {
      return users.load(context, made.creatorId);
    }

    @FieldResolver(() => ApiToken, {
      nullable: true,
      description:
        'The token that it was made with. Null for single sign-on and the command line, for ' +
        "another person's token, and if that is not known.",
    })
    createdWith(@Root() made: Origin, @Ctx() context: Context): Promise<ApiToken | null> {
      return apiTokens.load(context, made.createdWithId);
    }
  }
  return OriginResolver;
}
