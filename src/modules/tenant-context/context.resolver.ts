import { Args, Ctx, FieldResolver, Mutation, Query, Resolver, Root } from 'type-graphql';
import { Workspace } from '../access';
import { Input, type Context } from '../core';
import type { FindingFilter } from '../findings';
import type { OperationRunFilter } from '../operations';
import { tenants } from '../tenants';
import { savedFilterOf, tenantContextOf, workspaceContextOf } from './context.loader';
import {
  RememberTenantInput,
  RememberTenantPayload,
  RememberWorkspaceInput,
  RememberWorkspacePayload,
  SavedFindingFilter,
  SavedOperationRunFilter,
  SaveListFiltersInput,
  SaveListFiltersPayload,
  TenantContext,
  TenantContextArgs,
  WorkspaceContext,
} from './context.type';
import { rememberTenant, rememberWorkspace, saveListFilters } from './remember';

@Resolver(() => Workspace)
export class WorkspaceContextResolver {
  @Query(() => WorkspaceContext, { description: 'The workspace to open when none is named.' })
  workspaceContext(@Ctx() context: Context): Promise<WorkspaceContext> {
    return workspaceContextOf(context);
  }

  @FieldResolver(() => TenantContext, {
    nullable: true,
    description:
      "The current tenant: the route's, else the selected, else the remembered one. Null if " +
      "the route's is not found; it never falls back to another.",
  })
  tenantContext(
    @Root() workspace: Workspace,
    @Args() args: TenantContextArgs,
    @Ctx() context: Context,
  ): Promise<TenantContext | null> {
    return tenantContextOf(context, workspace.id, args);
  }

  @Mutation(() => RememberWorkspacePayload, {
    description: "Sets the viewer's `workspaceContext`.",
  })
  async rememberWorkspace(
    @Input(() => RememberWorkspaceInput) input: RememberWorkspaceInput,
    @Ctx() context: Context,
  ): Promise<RememberWorkspacePayload> {
    return { workspace: await rememberWorkspace(context, input) };
  }

  @Mutation(() => RememberTenantPayload, {
    description: "Sets the tenant that the viewer's `tenantContext` falls back on in a workspace.",
  })
  async rememberTenant(
    @Input(() => RememberTenantInput) input: RememberTenantInput,
    @Ctx() context: Context,
  ): Promise<RememberTenantPayload> {
    return { tenantContext: await rememberTenant(context, input) };
  }

  @Mutation(() => SaveListFiltersPayload, {
    description: "Keeps the viewer's list filters for later.",
  })
  async saveListFilters(
    @Input(() => SaveListFiltersInput) input: SaveListFiltersInput,
    @Ctx() context: Context,
  ): Promise<SaveListFiltersPayload> {
    return { tenantContext: await saveListFilters(context, input) };
  }
}

@Resolver(() => TenantContext)
export class TenantContextResolver {
  @FieldResolver(() => SavedFindingFilter, {
    description:
      'The saved filter for findings. Its search and assignee do not follow to another tenant.',
  })
  findingFilter(
    @Root() current: TenantContext,
    @Ctx() context: Context,
  ): Promise<SavedFindingFilter> {
    return savedFilterOf<FindingFilter>(context, current, 'findings', {
      tenantSensitive: ['search', 'assigneeId'],
    });
  }

  @FieldResolver(() => SavedOperationRunFilter, {
    description: 'The saved filter for runs. Its tenants default to the current one.',
  })
  operationRunFilter(
    @Root() current: TenantContext,
    @Ctx() context: Context,
  ): Promise<SavedOperationRunFilter> {
    return savedFilterOf<OperationRunFilter>(context, current, 'operationRuns', {
      tenantSensitive: ['tenantIds'],
      seed: (tenantId) => ({ tenantIds: [tenants.globalId(tenantId)] }),
    });
  }
}
