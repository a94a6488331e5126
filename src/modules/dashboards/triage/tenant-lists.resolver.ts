import { Args, Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import type { Connection } from '../../../platform/paging/page';
import { Membership, Workspace } from '../../access';
import type { Context } from '../../core';
import { Destination, DestinationKind } from '../../navigation';
import { TenantConnection, type Tenant } from '../../tenants';
import { standingsIn } from '../standing/standing.loader';
import { TenantFacet } from './facet.type';
import { facetsOf } from './facets';
import { tenantsOfMembership, tenantsOfWorkspace } from './tenant-list.loader';
import { TenantFilter, TenantListArgs, tenantOrdering, TriageOriginArgs } from './tenant-list.type';
import { viewOf } from './triage';

@Resolver(() => Workspace)
export class WorkspaceTenantsResolver {
  @FieldResolver(() => TenantConnection, { description: 'The tenants that the viewer may see.' })
  tenants(
    @Root() workspace: Workspace,
    @Args() args: TenantListArgs,
    @Ctx() context: Context,
  ): Promise<Connection<Tenant>> {
    return tenantsOfWorkspace(context, workspace.id, args);
  }

  @FieldResolver(() => [TenantFacet], {
    description:
      'The filter controls for `tenants`, given the same arguments. They cover active tenants, ' +
      'and ignore `search` and `archive`.',
  })
  async tenantFacets(
    @Root() { id }: Workspace,
    @Args() args: TriageOriginArgs,
    @Ctx() context: Context,
  ): Promise<TenantFacet[]> {
    return facetsOf(context, id, await standingsIn(context, id), viewOf(args));
  }
}

@Resolver(() => Membership)
export class MembershipTenantsResolver {
  @FieldResolver(() => TenantConnection, { description: 'The tenants that the role covers.' })
  tenants(
    @Root() membership: Membership,
    @Args() args: TenantListArgs,
    @Ctx() context: Context,
  ): Promise<Connection<Tenant>> {
    return tenantsOfMembership(context, membership, args);
  }
}

@Resolver(() => Destination)
export class DestinationTenantsResolver {
  @FieldResolver(() => TenantFilter, {
    nullable: true,
    description: 'For `TENANT_REGISTRY`: the filter to pass to `Workspace.tenants`.',
  })
  tenantFilter(@Root() { kind, filter }: Destination): TenantFilter | null {
    return kind === DestinationKind.TENANT_REGISTRY ? (filter ?? {}) : null;
  }

  @FieldResolver(() => tenantOrdering.fields, {
    nullable: true,
    description:
      'For `TENANT_REGISTRY`: the `orderBy.field` to pass to `Workspace.tenants`. ' +
      'Null for the default order.',
  })
  tenantOrderField(@Root() { kind, order }: Destination): string | null {
    return kind === DestinationKind.TENANT_REGISTRY ? order : null;
  }
}
