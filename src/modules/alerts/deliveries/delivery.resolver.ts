import { Ctx, FieldResolver, Mutation, Resolver, Root } from 'type-graphql';
import { Input, type Context } from '../../core';
import { Destination, DestinationKind } from '../../navigation';
import { ReasonResolutionEnvelope, resolveReason } from '../../reasons';
import { tenants } from '../../tenants';
import { AlertRule } from '../rules/rule.entity';
import { alertRules } from '../rules/rule.loader';
import { AlertDelivery } from './delivery.entity';
import {
  AlertDeliveryFilter,
  RetryAlertDeliveryInput,
  RetryAlertDeliveryPayload,
  TestAlertDestinationInput,
  TestAlertDestinationPayload,
} from './delivery.type';
import { retryAlertDelivery, testAlertDestination } from './request-delivery';

@Resolver(() => AlertDelivery)
export class AlertDeliveryResolver {
  @FieldResolver(() => ReasonResolutionEnvelope, {
    nullable: true,
    description: 'Why the last attempt failed, if it did.',
  })
  reason(
    @Root() delivery: AlertDelivery,
    @Ctx() context: Context,
  ): ReasonResolutionEnvelope | null {
    return delivery.reasonCode ? resolveReason(context, delivery.reasonCode, delivery) : null;
  }

  @FieldResolver(() => AlertRule, {
    nullable: true,
    description: 'The rule that raised it. Null for a test or once deleted. Needs `MANAGE_ALERTS`.',
  })
  alertRule(@Root() delivery: AlertDelivery, @Ctx() context: Context): Promise<AlertRule | null> {
    return alertRules.load(context, delivery.ruleId);
  }

  @Mutation(() => TestAlertDestinationPayload, {
    description: 'Queues a test alert, which is tried once. Needs `MANAGE_ALERTS`.',
  })
  async testAlertDestination(
    @Input(() => TestAlertDestinationInput) input: TestAlertDestinationInput,
    @Ctx() context: Context,
  ): Promise<TestAlertDestinationPayload> {
    return { alertDelivery: await testAlertDestination(context, input) };
  }

  @Mutation(() => RetryAlertDeliveryPayload, {
    description: 'Sends a failed delivery again. Needs `MANAGE_ALERTS`.',
  })
  async retryAlertDelivery(
    @Input(() => RetryAlertDeliveryInput) input: RetryAlertDeliveryInput,
    @Ctx() context: Context,
  ): Promise<RetryAlertDeliveryPayload> {
    return { alertDelivery: await retryAlertDelivery(context, input) };
  }
}

@Resolver(() => Destination)
export class DestinationAlertFilterResolver {
  @FieldResolver(() => AlertDeliveryFilter, {
    nullable: true,
    description: 'For `ALERTS_OVERVIEW`: the filter to pass to `Workspace.alertDeliveries`.',
  })
  alertDeliveryFilter(@Root() { kind, filter, tenantId }: Destination): AlertDeliveryFilter | null {
    if (kind !== DestinationKind.ALERTS_OVERVIEW) return null;
    return { tenantIds: tenantId ? [tenants.globalId(tenantId)] : null, ...filter };
  }
}
