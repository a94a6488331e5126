import { Args, Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import type { Connection } from '../../platform/paging/page';
import { Workspace } from '../access';
import type { Context } from '../core';
import { Destination, DestinationKind } from '../navigation';
import { Tenant, tenants } from '../tenants';
import type { OperationRun } from './operation-run.entity';
import { runsOfTenant, runsOfWorkspace } from './operation-run.loader';
import {
  OperationRunConnection,
  OperationRunFilter,
  OperationRunListArgs,
} from './operation-run.type';

@Resolver(() => Tenant)
export class TenantRunsResolver {
  @FieldResolver(() => OperationRunConnection, { description: "The tenant's runs." })
  operationRuns(
    @Root() tenant: Tenant,
    @Args() args: OperationRunListArgs,
    @Ctx() context: Context,
  ): Connection<OperationRun> {
    return runsOfTenant(context, tenant.id, args);
  }
}

@Resolver(() => Workspace)
export class WorkspaceRunsResolver {
  @FieldResolver(() => OperationRunConnection, { description: "The runs in the viewer's scope." })
  operationRuns(
    @Root() workspace: Workspace,
    @Args() args: OperationRunListArgs,
    @Ctx() context: Context,
  ): Connection<OperationRun> {
    return runsOfWorkspace(context, workspace.id, args);
  }
}

@Resolver(() => Destination)
export class DestinationRunFilterResolver {
  @FieldResolver(() => OperationRunFilter, {
    nullable: true,
    description: 'For `OPERATIONS_INDEX`: the filter to pass to `Workspace.operationRuns`.',
  })
  operationRunFilter(@Root() { kind, filter, tenantId }: Destination): OperationRunFilter | null {
    if (kind !== DestinationKind.OPERATIONS_INDEX) return null;
    return { tenantIds: tenantId ? [tenants.globalId(tenantId)] : null, ...filter };
  }
}
