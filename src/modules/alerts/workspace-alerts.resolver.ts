import { Args, Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import type { Connection } from '../../platform/paging/page';
import { Workspace } from '../access';
import { PageArgs, type Context } from '../core';
import type { AlertDelivery } from './deliveries/delivery.entity';
import { deliveriesOfWorkspace } from './deliveries/delivery.loader';
import { AlertDeliveryConnection, AlertDeliveryListArgs } from './deliveries/delivery.type';
import type { AlertDestination } from './destinations/destination.entity';
import { destinationsOfWorkspace } from './destinations/destination.loader';
import { AlertDestinationConnection } from './destinations/destination.type';
import type { AlertRule } from './rules/rule.entity';
import { rulesOfWorkspace } from './rules/rule.loader';
import { AlertRuleConnection } from './rules/rule.type';

@Resolver(() => Workspace)
export class WorkspaceAlertsResolver {
  @FieldResolver(() => AlertRuleConnection, {
    nullable: true,
    description: 'Its alert rules, newest first. Needs `MANAGE_ALERTS`.',
  })
  alertRules(
    @Root() workspace: Workspace,
    @Args() args: PageArgs,
    @Ctx() context: Context,
  ): Connection<AlertRule> {
    return rulesOfWorkspace(context, workspace.id, args);
  }

  @FieldResolver(() => AlertDestinationConnection, {
    nullable: true,
    description: 'Where its alerts can go, newest first. Needs `MANAGE_ALERTS`.',
  })
  alertDestinations(
    @Root() workspace: Workspace,
    @Args() args: PageArgs,
    @Ctx() context: Context,
  ): Connection<AlertDestination> {
    return destinationsOfWorkspace(context, workspace.id, args);
  }

  @FieldResolver(() => AlertDeliveryConnection, {
    nullable: true,
    description: 'The alerts on the visible tenants, newest first. Needs `READ_ALERTS`.',
  })
  alertDeliveries(
    @Root() workspace: Workspace,
    @Args() args: AlertDeliveryListArgs,
    @Ctx() context: Context,
  ): Connection<AlertDelivery> {
    return deliveriesOfWorkspace(context, workspace.id, args);
  }
}
