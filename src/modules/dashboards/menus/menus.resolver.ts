import { Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import { Workspace } from '../../access';
import type { Context } from '../../core';
import { buildDestination, Destination, DestinationKind } from '../../navigation';
import { Tenant } from '../../tenants';
import { tenantMenuOf, workspaceMenuOf } from './menus';

const MENU = 'Its screens, as a menu. Those that the viewer may not open are disabled.';

@Resolver(() => Workspace)
export class WorkspaceMenuResolver {
  @FieldResolver(() => Destination, { description: "The workspace's overview." })
  destination(@Root() { id }: Workspace, @Ctx() context: Context): Destination {
    const kind = DestinationKind.WORKSPACE_OVERVIEW;
    return buildDestination(context, { kind, label: 'Open overview', place: { workspaceId: id } });
  }

  @FieldResolver(() => [Destination], { description: MENU })
  navigation(@Root() { id }: Workspace, @Ctx() context: Context): Destination[] {
    return workspaceMenuOf(context, id);
  }
}

@Resolver(() => Tenant)
export class TenantMenuResolver {
  @FieldResolver(() => Destination, { description: "The tenant's dashboard." })
  destination(@Root() { id, workspaceId }: Tenant, @Ctx() context: Context): Destination {
    const kind = DestinationKind.TENANT_DASHBOARD;
    const place = { workspaceId, tenantId: id };
    return buildDestination(context, { kind, label: 'Open tenant', place });
  }

  @FieldResolver(() => [Destination], { description: MENU })
  navigation(@Root() { id, workspaceId }: Tenant, @Ctx() context: Context): Destination[] {
    return tenantMenuOf(context, { workspaceId, tenantId: id });
  }
}
