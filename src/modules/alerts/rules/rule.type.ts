import { Field, ID, InputType, Int, ObjectType } from 'type-graphql';
import { connectionOf, Payload } from '../../core';
import { FindingSeverity } from '../../findings';
import { AlertEvent } from '../alert-event';
import { AlertRule } from './rule.entity';

export const AlertRuleConnection = connectionOf(AlertRule);

@InputType()
abstract class AlertRuleOptions {
  @Field(() => FindingSeverity, {
    nullable: true,
    description: 'The least severity that raises an alert. A new rule starts with `LOW`.',
  })
  minimumSeverity?: FindingSeverity | null;

  @Field(() => [ID], {
    nullable: true,
    description: 'The tenants to watch. Null, as for a new rule, watches all, later ones too.',
  })
  tenantIds?: string[] | null;

  @Field(() => Int, {
    nullable: true,
    description: 'The least time between two alerts on one tenant: 0 (at first) to 10,080.',
  })
  cooldownMinutes?: number | null;

  @Field(() => Boolean, { nullable: true, description: 'A new rule starts enabled.' })
  isEnabled?: boolean | null;
}

@ObjectType()
abstract class AlertRulePayload extends Payload {
  @Field(() => AlertRule, { nullable: true, description: 'The rule as it is now.' })
  alertRule?: AlertRule;
}

@InputType({ description: 'Input of `createAlertRule`.' })
export class CreateAlertRuleInput extends AlertRuleOptions {
  @Field(() => ID, { description: 'Where to send. The rule joins its workspace.' })
  alertDestinationId!: string;

  @Field(() => String, { description: 'The name to show.' })
  name!: string;

  @Field(() => AlertEvent, { description: 'What to watch for.' })
  event!: AlertEvent;
}

@ObjectType({ description: 'Result of `createAlertRule`.' })
export class CreateAlertRulePayload extends AlertRulePayload {}

@InputType({ description: 'Input of `updateAlertRule`. What is omitted is kept.' })
export class UpdateAlertRuleInput extends AlertRuleOptions {
  @Field(() => ID, { description: 'The rule.' })
  alertRuleId!: string;

  @Field(() => ID, { nullable: true, description: 'Another destination of the workspace.' })
  alertDestinationId?: string | null;

  @Field(() => String, { nullable: true, description: 'A new name.' })
  name?: string | null;
}

@ObjectType({ description: 'Result of `updateAlertRule`.' })
export class UpdateAlertRulePayload extends AlertRulePayload {}

@InputType({ description: 'Input of `deleteAlertRule`.' })
export class DeleteAlertRuleInput {
  @Field(() => ID, { description: 'The rule.' })
  alertRuleId!: string;
}

@ObjectType({ description: 'Result of `deleteAlertRule`.' })
export class DeleteAlertRulePayload extends Payload {
  @Field(() => ID, { nullable: true, description: 'The id that the rule had.' })
  deletedAlertRuleId?: string;
}
