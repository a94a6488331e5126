import { Args, Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import type { Connection } from '../../platform/paging/page';
import { Membership, Workspace } from '../access';
import type { Context } from '../core';
import type { Tenant } from './tenant.entity';
import { tenantsOfMembership, tenantsOfWorkspace } from './tenant.loader';
import { TenantConnection, TenantListArgs } from './tenant.type';

@Resolver(() => Workspace)
export class WorkspaceTenantsResolver {
  @FieldResolver(() => TenantConnection, { description: 'The tenants that the viewer may see.' })
  tenants(
    @Root() workspace: Workspace,
    @Args() args: TenantListArgs,
    @Ctx() context: Context,
  ): Connection<Tenant> {
    return tenantsOfWorkspace(context, workspace.id, args);
  }
}

@Resolver(() => Membership)
export class MembershipTenantsResolver {
  @FieldResolver(() => TenantConnection, { description: 'The tenants that the role covers.' })
  tenants(
    @Root() membership: Membership,
    @Args() args: TenantListArgs,
    @Ctx() context: Context,
  ): Connection<Tenant> {
    return membership.coversAllTenants
      ? tenantsOfWorkspace(context, membership.workspaceId, args)
      : tenantsOfMembership(context, membership.id, args);
  }
}
