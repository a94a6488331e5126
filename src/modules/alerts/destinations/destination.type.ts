import { Field, ID, InputType, ObjectType } from 'type-graphql';
import { WorkspaceTarget } from '../../access';
import { connectionOf, Payload } from '../../core';
import { AlertDestination, AlertDestinationKind } from './destination.entity';

export const AlertDestinationConnection = connectionOf(AlertDestination);

@InputType()
export abstract class AlertDestinationTarget {
  @Field(() => ID, { description: 'The destination.' })
  alertDestinationId!: string;
}

@ObjectType()
abstract class AlertDestinationPayload extends Payload {
  @Field(() => AlertDestination, { nullable: true, description: 'The destination as it is now.' })
  alertDestination?: AlertDestination;
}

@InputType({ description: 'Input of `createAlertDestination`.' })
export class CreateAlertDestinationInput extends WorkspaceTarget {
  @Field(() => String, { description: 'The name to show.' })
  name!: string;

  @Field(() => AlertDestinationKind, { description: 'The form in which alerts are sent.' })
  kind!: AlertDestinationKind;

  @Field(() => String, { description: 'A public https URL.' })
  url!: string;

  @Field(() => String, {
    nullable: true,
    description: 'For `WEBHOOK`, which needs it: `whsec_` and 24 to 64 random bytes in base64.',
  })
  signingSecret?: string | null;
}

@ObjectType({ description: 'Result of `createAlertDestination`.' })
export class CreateAlertDestinationPayload extends AlertDestinationPayload {}

@InputType({ description: 'Input of `updateAlertDestination`. What is omitted is kept.' })
export class UpdateAlertDestinationInput extends AlertDestinationTarget {
  @Field(() => String, { nullable: true, description: 'A new name.' })
  name?: string | null;

  @Field(() => String, { nullable: true, description: 'A new URL.' })
  url?: string | null;

  @Field(() => String, { nullable: true, description: 'A new signing secret, for `WEBHOOK`.' })
  signingSecret?: string | null;
}

@ObjectType({ description: 'Result of `updateAlertDestination`.' })
export class UpdateAlertDestinationPayload extends AlertDestinationPayload {}

@InputType({ description: 'Input of `deleteAlertDestination`.' })
export class DeleteAlertDestinationInput extends AlertDestinationTarget {}

@ObjectType({ description: 'Result of `deleteAlertDestination`.' })
export class DeleteAlertDestinationPayload extends Payload {
  @Field(() => ID, { nullable: true, description: 'The id that the destination had.' })
  deletedAlertDestinationId?: string;
}
