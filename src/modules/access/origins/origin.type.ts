import { Field, ID, InputType } from 'type-graphql';

@InputType({ description: 'Narrows a list by origin. All given conditions must hold.' })
export class OriginFilter {
  @Field(() => ID, { nullable: true, description: 'Made by this user, who may have left since.' })
  creatorId?: string | null;

  @Field(() => ID, { nullable: true, description: 'Made with this token.' })
  createdWithId?: string | null;
}
