import { ArgsType, Field, ID, InputType, ObjectType } from 'type-graphql';
import { connectionOf, PageArgs, Payload } from '../../core';
import { AlertEvent } from '../alert-event';
import { AlertDestinationTarget } from '../destinations/destination.type';
import { AlertDelivery, AlertDeliveryStatus } from './delivery.entity';

export const RECENT_FAILURE_DAYS = 7;

export const AlertDeliveryConnection = connectionOf(AlertDelivery);

@InputType('AlertDeliveryFilter', { description: 'Which deliveries to list.' })
@ObjectType('AlertDeliveryFilterState', { description: 'An `AlertDeliveryFilter` to pass on.' })
export class AlertDeliveryFilter {
  @Field(() => [ID], { nullable: true, description: 'Only those about these tenants.' })
  tenantIds?: string[] | null;

  @Field(() => [AlertDeliveryStatus], { nullable: true, description: 'Only these statuses.' })
  statuses?: AlertDeliveryStatus[] | null;

  @Field(() => [AlertEvent], { nullable: true, description: 'Only these events.' })
  events?: AlertEvent[] | null;

  @Field(() => Boolean, {
    nullable: true,
    description: `If true, only those last tried, in vain, within ${RECENT_FAILURE_DAYS} days.`,
  })
  recentlyFailed?: boolean | null;
}

@ArgsType()
export class AlertDeliveryListArgs extends PageArgs {
  @Field(() => AlertDeliveryFilter, { nullable: true, description: 'Which to list.' })
  filter?: AlertDeliveryFilter | null;
}

@ObjectType()
abstract class AlertDeliveryPayload extends Payload {
  @Field(() => AlertDelivery, { nullable: true, description: 'Read it again for the outcome.' })
  alertDelivery?: AlertDelivery;
}

@InputType({ description: 'Input of `testAlertDestination`.' })
export class TestAlertDestinationInput extends AlertDestinationTarget {}

@ObjectType({ description: 'Result of `testAlertDestination`.' })
export class TestAlertDestinationPayload extends AlertDeliveryPayload {}

@InputType({ description: 'Input of `retryAlertDelivery`.' })
export class RetryAlertDeliveryInput {
  @Field(() => ID, { description: 'A delivery that has failed.' })
  alertDeliveryId!: string;
}

@ObjectType({ description: 'Result of `retryAlertDelivery`.' })
export class RetryAlertDeliveryPayload extends AlertDeliveryPayload {}
