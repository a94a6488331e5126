import { Arg, Args, Ctx, FieldResolver, ID, Mutation, Query, Resolver, Root } from 'type-graphql';
import type { Connection } from '../../../platform/paging/page';
import { AuditEntryConnection, AuditLogArgs, auditLogOfWorkspace } from '../../audit';
import type { AuditEntry } from '../../audit';
import { Capability, Input, requireCaller, Role, type Context } from '../../core';
import { User } from '../users/user.entity';
import { createWorkspace, setWorkspaceArchived, updateWorkspace } from './manage-workspace';
import { Workspace } from './workspace.entity';
import { workspaces, workspacesOfUser } from './workspace.loader';
import {
  ArchiveWorkspaceInput,
  ArchiveWorkspacePayload,
  CreateWorkspaceInput,
  CreateWorkspacePayload,
  UnarchiveWorkspaceInput,
  UnarchiveWorkspacePayload,
  UpdateWorkspaceInput,
  UpdateWorkspacePayload,
  WorkspaceConnection,
  WorkspaceListArgs,
} from './workspace.type';

@Resolver(() => Workspace)
export class WorkspaceResolver {
  @Query(() => Workspace, { nullable: true, description: 'A workspace, or null if out of scope.' })
  workspace(
    @Arg('id', () => ID, { description: "The workspace's id." }) id: string,
    @Ctx() context: Context,
  ): Promise<Workspace | null> {
    return workspaces.find(context, id);
  }

  @FieldResolver(() => Role, { description: "The viewer's role here." })
  viewerRole(@Root() workspace: Workspace, @Ctx() context: Context): Role | undefined {
    return context.scope.grantIn(workspace.id)?.role;
  }

  @FieldResolver(() => [Capability], { description: 'What the viewer may do here.' })
  viewerCapabilities(@Root() workspace: Workspace, @Ctx() context: Context): Capability[] {
    return context.scope.capabilitiesIn(workspace.id);
  }

  @FieldResolver(() => AuditEntryConnection, {
    nullable: true,
    description: "Changes within the viewer's scope. Needs `READ_AUDIT_LOG`.",
  })
  auditLog(
    @Root() workspace: Workspace,
    @Args() args: AuditLogArgs,
    @Ctx() context: Context,
  ): Connection<AuditEntry> {
    return auditLogOfWorkspace(context, workspace.id, args);
  }

  @Mutation(() => CreateWorkspacePayload, {
    description: 'Creates a workspace that the viewer owns. Not for service accounts.',
  })
  async createWorkspace(
    @Input(() => CreateWorkspaceInput) input: CreateWorkspaceInput,
    @Ctx() context: Context,
  ): Promise<CreateWorkspacePayload> {
    const { userId } = requireCaller(context);
    const workspace = await context.db.transaction((manager) =>
      createWorkspace(manager, context, input, userId),
    );
    return { workspace };
  }

  @Mutation(() => UpdateWorkspacePayload, {
    description: 'Renames a workspace. Needs `MANAGE_WORKSPACE`.',
  })
  async updateWorkspace(
    @Input(() => UpdateWorkspaceInput) input: UpdateWorkspaceInput,
    @Ctx() context: Context,
  ): Promise<UpdateWorkspacePayload> {
    return { workspace: await updateWorkspace(context, input) };
  }

  @Mutation(() => ArchiveWorkspacePayload, {
    description: 'Makes a workspace read-only and stops its work. Needs `MANAGE_WORKSPACE`.',
  })
  async archiveWorkspace(
    @Input(() => ArchiveWorkspaceInput) input: ArchiveWorkspaceInput,
    @Ctx() context: Context,
  ): Promise<ArchiveWorkspacePayload> {
    return { workspace: await setWorkspaceArchived(context, input, true) };
  }

  @Mutation(() => UnarchiveWorkspacePayload, {
    description: 'Puts an archived workspace back in use. Needs `MANAGE_WORKSPACE`.',
  })
  async unarchiveWorkspace(
    @Input(() => UnarchiveWorkspaceInput) input: UnarchiveWorkspaceInput,
    @Ctx() context: Context,
  ): Promise<UnarchiveWorkspacePayload> {
    return { workspace: await setWorkspaceArchived(context, input, false) };
  }
}

@Resolver(() => User)
export class UserWorkspacesResolver {
  @FieldResolver(() => WorkspaceConnection, {
    description: 'The workspaces that this user shares with the viewer: for the viewer, all.',
  })
  workspaces(
    @Root() user: User,
    @Args() args: WorkspaceListArgs,
    @Ctx() context: Context,
  ): Connection<Workspace> {
    return workspacesOfUser(context, user.id, args);
  }
}
