import { Ctx, FieldResolver, Mutation, Resolver, Root } from 'type-graphql';
import { Input, type Context } from '../../core';
import { Tenant, tenants } from '../../tenants';
import { AlertDestination } from '../destinations/destination.entity';
import { alertDestinations } from '../destinations/destination.loader';
import { createAlertRule, deleteAlertRule, updateAlertRule } from './manage-rule';
import { AlertRule } from './rule.entity';
import { alertRules } from './rule.loader';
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
  destination(@Root() rule: AlertRule, @Ctx() context: Context): Promise<AlertDestination> {
    return alertDestinations.loadExisting(context, rule.destinationId);
  }

  @FieldResolver(() => [Tenant], { nullable: true, description: 'Those it watches. Null for all.' })
  tenants(@Root() { tenantIds }: AlertRule, @Ctx() context: Context): Promise<Tenant[]> | null {
    return tenantIds && Promise.all(tenantIds.map((id) => tenants.loadExisting(context, id)));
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
    return { deletedId: alertRules.globalId(id) };
  }
}
