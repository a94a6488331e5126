import { ArgsType, Field, ID } from 'type-graphql';

@ArgsType()
export class DiffArgs {
  @Field(() => ID, { description: 'The side to compare from.' })
  beforeId!: string;

  @Field(() => ID, { description: 'The side to compare to. It may belong to another tenant.' })
  afterId!: string;
}
