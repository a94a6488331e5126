import { Ctx, FieldResolver, Mutation, Query, Resolver, Root } from 'type-graphql';
import { AuditEntry } from '../../audit';
import { Input, requireCaller, type Context } from '../../core';
import { updateViewer } from './update-viewer';
import { User } from './user.entity';
import { users } from './user.loader';
import { UpdateViewerInput, UpdateViewerPayload } from './user.type';

@Resolver(() => AuditEntry)
export class UserResolver {
  @Query(() => User, { description: 'The user whose token came with the request.' })
  viewer(@Ctx() context: Context): Promise<User> {
    return users.loadExisting(context, requireCaller(context).userId);
  }

  @Mutation(() => UpdateViewerPayload, {
    description: "Changes the viewer's display name. For people, not service accounts.",
  })
  async updateViewer(
    @Input(() => UpdateViewerInput) input: UpdateViewerInput,
    @Ctx() context: Context,
  ): Promise<UpdateViewerPayload> {
    return { viewer: await updateViewer(context, input) };
  }

  @FieldResolver(() => User, {
    nullable: true,
    description: 'Who did it. Null for the system, and for someone who has left.',
  })
  actor(@Root() entry: AuditEntry, @Ctx() context: Context): Promise<User | null> {
    return users.load(context, entry.actorId);
  }
}
