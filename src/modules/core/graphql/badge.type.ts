import { Field, ObjectType } from 'type-graphql';
import { Tone } from './tone.type';

@ObjectType({ description: 'A state in a word or two, so that a client need not name it.' })
export class Badge {
  @Field(() => String, { description: 'The words.' })
  label!: string;

  @Field(() => Tone, { description: 'How to show them.' })
  tone!: Tone;
}
