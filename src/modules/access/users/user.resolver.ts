import { Ctx, FieldResolver, Query, Resolver, Root } from 'type-graphql';
import { AuditEntry } from '../../audit';
import { requireCaller, type Context } from '../../core';
import { User } from './user.entity';
import { users } from './user.loader';

@Resolver(() => AuditEntry)
export class UserResolver {
  @Query(() => User, { description: 'The user whose token came with the request.' })
  viewer(@Ctx() context: Context): Promise<User> {
    return users.loadExisting(context, requireCaller(context).userId);
  }

  @FieldResolver(() => User, {
    nullable: true,
    description: 'Who did it. Null for the system, and for someone who has left.',
  })
  actor(@Root() entry: AuditEntry, @Ctx() context: Context): Promise<User | null> {
    return users.load(context, entry.actorId);
  }
}
