import { Args, Ctx, FieldResolver, Mutation, Resolver, Root } from 'type-graphql';
import type { Connection } from '../../../platform/paging/page';
import { Input, PageArgs, type Context } from '../../core';
import { TenantConnection, type Tenant } from '../../tenants';
import { AlertDestination } from '../destinations/destination.entity';
import { alertDestinations } from '../destinations/destination.loader';
import { createAlertRule, deleteAlertRule, updateAlertRule } from './manage-rule';
import { AlertRule } from './rule.entity';
import { alertRules, tenantsOfRule } from './rule.loader';
import {
  CreateAlertRuleInput,
  CreateAlertRulePayload,
  DeleteAlertRuleInput,
  DeleteAlertRulePayload,
  UpdateAlertRuleInput,
  UpdateAlertRulePayload,
} from './rule.type';

@Resolver(() => AlertRule)
export class AlertRuleResolver {
  @FieldResolver(() => AlertDestination, { description: 'Where it sends.' })
  alertDestination(@Root() rule: AlertRule, @Ctx() context: Context): Promise<AlertDestination> {
    return alertDestinations.loadExisting(context, rule.destinationId);
  }

  @FieldResolver(() => Boolean, {
    description: 'True for every tenant, later ones too; false for those in `tenants` alone.',
  })
  coversAllTenants(@Root() rule: AlertRule): boolean {
    return rule.tenantIds === null;
  }

  @FieldResolver(() => TenantConnection, {
    description: 'The tenants that it covers, archived ones too, by name.',
  })
  tenants(
    @Root() rule: AlertRule,
    @Args() args: PageArgs,
    @Ctx() context: Context,
  ): Connection<Tenant> {
    return tenantsOfRule(context, rule.id, args);
  }

  @Mutation(() => CreateAlertRulePayload, {
    description: 'Sends an event to a destination. Needs `MANAGE_ALERTS`.',
  })
  async createAlertRule(
    @Input(() => CreateAlertRuleInput) input: CreateAlertRuleInput,
    @Ctx() context: Context,
  ): Promise<CreateAlertRulePayload> {
    return { alertRule: await createAlertRule(context, input) };
  }

  @Mutation(() => UpdateAlertRulePayload, {
    description: 'Changes, enables or disables a rule. Needs `MANAGE_ALERTS`.',
  })
  async updateAlertRule(
    @Input(() => UpdateAlertRuleInput) input: UpdateAlertRuleInput,
    @Ctx() context: Context,
  ): Promise<UpdateAlertRulePayload> {
    return { alertRule: await updateAlertRule(context, input) };
  }

  @Mutation(() => DeleteAlertRulePayload, {
    description: 'Deletes a rule. Its deliveries stay. Needs `MANAGE_ALERTS`.',
  })
  async deleteAlertRule(
    @Input(() => DeleteAlertRuleInput) input: DeleteAlertRuleInput,
    @Ctx() context: Context,
  ): Promise<DeleteAlertRulePayload> {
    const { id } = await deleteAlertRule(context, input);
    return { deletedAlertRuleId: alertRules.globalId(id) };
  }
}
