import { Args, Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import type { Connection } from '../../platform/paging/page';
import { Workspace } from '../access';
import { PageArgs, type Context } from '../core';
import { PolicyVersion, policyVersions } from '../policies';
import { TenantConnection, tenantsAmong, type Tenant } from '../tenants';
import { matchesOf, searchSettings } from './search-settings';
import { SettingMatch, SettingMatchConnection } from './setting-search.type';
import { SettingSearch, SettingSearchArgs } from './setting-search.type';

@Resolver(() => Workspace)
export class WorkspaceSettingSearchResolver {
  @FieldResolver(() => SettingSearch, {
    nullable: true,
    description:
      'Looks for a setting in the relevant backup of each visible, active tenant. ' +
      'Needs `READ_POLICIES`.',
  })
  settingSearch(
    @Root() workspace: Workspace,
    @Args() args: SettingSearchArgs,
    @Ctx() context: Context,
  ): Promise<SettingSearch> {
    return searchSettings(context, workspace.id, args);
  }
}

@Resolver(() => SettingSearch)
export class SettingSearchResolver {
  @FieldResolver(() => SettingMatchConnection, {
    description: "The policies that have it, by their tenant's name and then their own.",
  })
  matches(
    @Root() search: SettingSearch,
    @Args() args: PageArgs,
    @Ctx() context: Context,
  ): Connection<SettingMatch> {
    return matchesOf(context, search, args);
  }

  @FieldResolver(() => TenantConnection, {
    description: 'Not searched, because they have no backup. By name.',
  })
  tenantsWithoutBackup(
    @Root() { workspaceId, tenantIds }: SettingSearch,
    @Args() args: PageArgs,
    @Ctx() context: Context,
  ): Connection<Tenant> {
    return tenantsAmong(context, workspaceId, { ...args, ids: tenantIds.withoutBackup });
  }

  @FieldResolver(() => TenantConnection, {
    description: 'Not searched, because their backup is not indexed yet. By name.',
  })
  tenantsNotIndexed(
    @Root() { workspaceId, tenantIds }: SettingSearch,
    @Args() args: PageArgs,
    @Ctx() context: Context,
  ): Connection<Tenant> {
    return tenantsAmong(context, workspaceId, { ...args, ids: tenantIds.notIndexed });
  }

  @FieldResolver(() => TenantConnection, {
    description:
      'Searched in a backup that is degraded or lacks types, so no match proves nothing. By name.',
  })
  tenantsSearchedInPart(
    @Root() { workspaceId, tenantIds }: SettingSearch,
    @Args() args: PageArgs,
    @Ctx() context: Context,
  ): Connection<Tenant> {
    return tenantsAmong(context, workspaceId, { ...args, ids: tenantIds.searchedInPart });
  }
}

@Resolver(() => SettingMatch)
export class SettingMatchResolver {
  @FieldResolver(() => PolicyVersion, { description: 'The policy as that backup holds it.' })
  policyVersion(@Root() match: SettingMatch, @Ctx() context: Context): Promise<PolicyVersion> {
    return policyVersions.loadExisting(context, match.policyVersionId);
  }
}
