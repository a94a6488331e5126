import { Field, Int, ObjectType } from 'type-graphql';
import { ReasonResolutionEnvelope } from '../../reasons';

@ObjectType({ description: 'The gaps or failures that share a cause.' })
export class CauseCount {
  @Field(() => ReasonResolutionEnvelope, { description: 'The cause.' })
  reason!: ReasonResolutionEnvelope;

  @Field(() => Int, { description: 'How many share it.' })
  count!: number;
}

@ObjectType()
export abstract class RunSection {
  @Field(() => String, { description: 'The heading.' })
  title!: string;
}

/** A union tells its members apart by their class. */
export function section<Section extends RunSection>(
  type: new () => Section,
  fields: NoInfer<Section>,
): Section {
  return Object.assign(new type(), fields);
}
