import { Field, ObjectType } from 'type-graphql';
import { UserErrorCode } from '../../../platform/errors';
import { defineEnum } from './enums';

defineEnum(UserErrorCode, 'UserErrorCode', 'Why a mutation changed nothing.', {
  INVALID: 'A value is malformed or out of range.',
  NOT_FOUND: "A record does not exist, or is outside the viewer's scope.",
  ALREADY_EXISTS: 'Another record already has this value.',
  ARCHIVED: 'The record is archived.',
  NOT_CONNECTED: 'The tenant has no connection to Microsoft.',
  INVALID_STATE: "The record's present state does not allow this.",
  LIMIT_EXCEEDED: 'The input is past a stated limit.',
});

@ObjectType({ description: 'An expected failure of a mutation, fit to show to a person.' })
export class UserError {
  @Field(() => UserErrorCode, { description: 'The kind of failure.' })
  code!: UserErrorCode;

  @Field(() => [String], {
    nullable: true,
    description: 'The path to the input at fault, such as `["input", "name"]`.',
  })
  field!: string[] | null;

  @Field(() => String, { description: 'What is wrong.' })
  message!: string;
}

/** A mutation returns its results alone; the server fills in `userErrors` from an `InputError`. */
@ObjectType()
export abstract class Payload {
  @Field(() => [UserError], { description: 'Empty on success. Otherwise nothing was changed.' })
  userErrors?: UserError[];
}
