import { Args, Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import type { Connection } from '../../platform/paging/page';
import { Workspace } from '../access';
import { BackupSet } from '../backups';
import { connectionOf, PageArgs, type Context } from '../core';
import { Finding } from '../findings';
import { OperationRun } from '../operations';
import { Policy } from '../policies';
import { Tenant } from '../tenants';
import {
  parseTerms,
  searchBackupSets,
  searchFindings,
  searchOperationRuns,
  searchPolicies,
  searchTenants,
} from './search.loader';
import { SearchArgs, WorkspaceSearch } from './search.type';

@Resolver(() => Workspace)
export class WorkspaceSearchResolver {
  @FieldResolver(() => WorkspaceSearch, { description: 'Finds records by name, across tenants.' })
  search(@Root() workspace: Workspace, @Args() args: SearchArgs): WorkspaceSearch {
    return { workspaceId: workspace.id, terms: parseTerms(args) };
  }
}

@Resolver(() => WorkspaceSearch)
export class SearchResultsResolver {
  @FieldResolver(() => connectionOf(Tenant), { description: 'By name or directory id, A first.' })
  tenants(
    @Root() search: WorkspaceSearch,
    @Args() page: PageArgs,
    @Ctx() context: Context,
  ): Connection<Tenant> | null {
    return searchTenants(context, search, page);
  }

  @FieldResolver(() => connectionOf(Policy), { nullable: true, description: 'By name, A first.' })
  policies(
    @Root() search: WorkspaceSearch,
    @Args() page: PageArgs,
    @Ctx() context: Context,
  ): Connection<Policy> | null {
    return searchPolicies(context, search, page);
  }

  @FieldResolver(() => connectionOf(BackupSet), {
    nullable: true,
    description: "Unarchived ones, by their own or their tenant's name, newest first.",
  })
  backupSets(
    @Root() search: WorkspaceSearch,
    @Args() page: PageArgs,
    @Ctx() context: Context,
  ): Connection<BackupSet> | null {
    return searchBackupSets(context, search, page);
  }

  @FieldResolver(() => connectionOf(Finding), {
    nullable: true,
    description: "By their policy's name, last seen first.",
  })
  findings(
    @Root() search: WorkspaceSearch,
    @Args() page: PageArgs,
    @Ctx() context: Context,
  ): Connection<Finding> | null {
    return searchFindings(context, search, page);
  }

  @FieldResolver(() => connectionOf(OperationRun), {
    description: "Tenants' runs, by title, initiator or tenant, newest first.",
  })
  operationRuns(
    @Root() search: WorkspaceSearch,
    @Args() page: PageArgs,
    @Ctx() context: Context,
  ): Connection<OperationRun> | null {
    return searchOperationRuns(context, search, page);
  }
}
