import { Arg, Args, Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import type { Context } from '../../core';
import { Destination } from '../../navigation';
import { Tenant } from '../../tenants';
import { standingOf } from '../standing/standing.loader';
import { TriageOriginArgs } from '../triage/tenant-list.type';
import { viewOf } from '../triage/triage';
import { destinationFromRegistry, explainArrival } from './arrival';
import { decodeArrival } from './arrival-token';
import { PortfolioArrivalContext } from './arrival.type';

@Resolver(() => Tenant)
export class ArrivalResolver {
  @FieldResolver(() => Destination, {
    description:
      "For a row of `Workspace.tenants`, given that list's arguments: the tenant's dashboard, " +
      'with an arrival token if its backups or its recovery evidence are of concern.',
  })
  async triageDestination(
    @Root() tenant: Tenant,
    @Args() args: TriageOriginArgs,
    @Ctx() context: Context,
  ): Promise<Destination> {
    return destinationFromRegistry(context, await standingOf(context, tenant), viewOf(args));
  }

  @FieldResolver(() => PortfolioArrivalContext, {
    nullable: true,
    description:
      'Why the viewer came. Null for a token that is absent, malformed, of an unknown version, ' +
      'or made for another tenant or workspace.',
  })
  async arrivalContext(
    @Root() tenant: Tenant,
    @Arg('token', () => String, { nullable: true, description: 'A `Destination.arrivalToken`.' })
    token: string | null | undefined,
    @Ctx() context: Context,
  ): Promise<PortfolioArrivalContext | null> {
    const place = { workspaceId: tenant.workspaceId, tenantId: tenant.id };
    const arrival = token ? decodeArrival(token, place) : null;
    return arrival && explainArrival(context, await standingOf(context, tenant), arrival);
  }
}
