import { Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import { Workspace } from '../../access';
import type { Context } from '../../core';
import { overviewOf } from './overview';
import { WorkspaceOverview } from './overview.type';

@Resolver(() => Workspace)
export class WorkspaceOverviewResolver {
  @FieldResolver(() => WorkspaceOverview, {
    description:
      'The home screen, over the tenants that the viewer may see. Archived ones raise nothing.',
  })
  overview(@Root() workspace: Workspace, @Ctx() context: Context): Promise<WorkspaceOverview> {
    return overviewOf(context, workspace.id);
  }
}
