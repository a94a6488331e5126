import { ArgsType, Field, InputType, ObjectType } from 'type-graphql';
import { byName, connectionOf, orderingOf, PageArgs, type OrderChoice } from '../../core';
import { PolicyFilter } from '../../policies';
import { ReasonResolutionEnvelope } from '../../reasons';
import {
  RestoreAction,
  RestoreCheckSeverity,
  RestoreItemOutcome,
  RestoreVerification,
} from './item-states';
import { RestoreItem } from './restore-item.entity';

@ObjectType({ description: 'One thing that the checks found about one policy.' })
export class RestoreItemCheck {
  @Field(() => String, { description: 'Its reason code.' })
  code!: string;

  @Field(() => RestoreCheckSeverity, { description: 'How much it weighs.' })
  severity!: RestoreCheckSeverity;

  @Field(() => String, { description: 'What exactly is wrong.' })
  message!: string;

  @Field(() => String, {
    nullable: true,
    description: 'If a group mapping can settle it, the `sourceGroupId` to map.',
  })
  groupId?: string;

  @Field(() => ReasonResolutionEnvelope, { description: 'What it means, and what to do.' })
  reason!: ReasonResolutionEnvelope;
}

export const RestoreItemConnection = connectionOf(RestoreItem);

export const restoreItemOrdering = orderingOf(RestoreItem, {
  NAME: byName('restoreItem.displayName'),
});

@InputType({ description: "Narrows a restore's items. All given conditions must hold." })
export class RestoreItemFilter extends PolicyFilter {
  @Field(() => [RestoreAction], { nullable: true, description: 'Previewed as any of these.' })
  actions?: RestoreAction[] | null;

  @Field(() => [RestoreItemOutcome], { nullable: true, description: 'With any of these outcomes.' })
  outcomes?: RestoreItemOutcome[] | null;

  @Field(() => [RestoreVerification], { nullable: true, description: 'Read back as any of these.' })
  verifications?: RestoreVerification[] | null;

  @Field(() => Boolean, { nullable: true, description: 'Only blocked items, or only the others.' })
  isBlocked?: boolean | null;
}

@ArgsType()
export class RestoreItemListArgs extends PageArgs {
  @Field(() => RestoreItemFilter, { nullable: true, description: 'Which items to list.' })
  filter?: RestoreItemFilter | null;

  @Field(() => restoreItemOrdering.input, { nullable: true, description: 'Their order.' })
  orderBy?: OrderChoice | null;
}
