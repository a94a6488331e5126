import { Field, ObjectType } from 'type-graphql';
import type { ChangeKind, JsonValue } from '../../intune';
import { defineEnum, Json } from '../core';

export const SettingChangeKind: { [Kind in ChangeKind]: Kind } = {
  ADDED: 'ADDED',
  REMOVED: 'REMOVED',
  CHANGED: 'CHANGED',
};

defineEnum(SettingChangeKind, 'SettingChangeKind', 'How a setting differs.', {
  ADDED: 'Only the later side has it.',
  REMOVED: 'Only the earlier side has it.',
  CHANGED: 'Both sides have it, with different values.',
});

const PATH_DESCRIPTION =
  'Where it is in the policy, such as `assignments/allDevices`. ' +
  "For the settings catalog it ends in the setting's definition id.";

@ObjectType({ description: 'One setting that differs. Secrets are always masked.' })
export class SettingChange {
  @Field(() => String, { description: PATH_DESCRIPTION })
  path!: string;

  @Field(() => SettingChangeKind, { description: 'How it differs.' })
  kind!: ChangeKind;

  @Field(() => Json, { nullable: true, description: 'The earlier value. Null if it was added.' })
  before!: JsonValue;

  @Field(() => Json, { nullable: true, description: 'The later value. Null if it was removed.' })
  after!: JsonValue;

  @Field(() => String, {
    nullable: true,
    description: 'What the values do not show, such as that only line endings differ.',
  })
  note?: string;
}

@ObjectType({ description: 'A part of a policy that could not be compared, and so may differ.' })
export class UnknownSetting {
  @Field(() => String, { description: PATH_DESCRIPTION })
  path!: string;

  @Field(() => String, { description: 'Why it could not be compared.' })
  reason!: string;
}

@ObjectType({
  description: 'How two versions differ. They are known to be equal only if both lists are empty.',
})
export class SettingsDiff {
  @Field(() => [SettingChange], { description: 'The settings and assignments that differ.' })
  changes!: SettingChange[];

  @Field(() => [UnknownSetting], { description: 'What could not be compared.' })
  unknown!: UnknownSetting[];
}
