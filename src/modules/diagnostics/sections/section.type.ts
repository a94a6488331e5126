import { Field, Int, InterfaceType, ObjectType } from 'type-graphql';
import { DateTime } from '../../core';
import { ReasonResolutionEnvelope } from '../../reasons';

@ObjectType({ description: 'The gaps or failures that share a cause.' })
export class CauseCount {
  @Field(() => ReasonResolutionEnvelope, { description: 'The cause.' })
  reason!: ReasonResolutionEnvelope;

  @Field(() => Int, { description: 'How many share it.' })
  count!: number;
}

@ObjectType({ description: 'One supporting fact about a run.' })
export class RunFact {
  @Field(() => String, { description: 'A stable snake_case name, unique on the page.' })
  key!: string;

  @Field(() => String, { description: 'What it is.' })
  label!: string;

  @Field(() => String, { description: 'The fact as text. A time is in ISO 8601.' })
  value!: string;

  @Field(() => DateTime, { nullable: true, description: 'Set if the fact is a time.' })
  at!: Date | null;
}

@InterfaceType({ description: 'Detail that only one kind of run has. More kinds may be added.' })
export abstract class RunMainSection {
  @Field(() => String, { description: 'The heading.' })
  title!: string;

  @Field(() => [RunFact], { description: 'Its gist, for a client that does not know its type.' })
  facts!: RunFact[];
}

@InterfaceType({ description: 'Diagnostics. No decision needs them.' })
export abstract class RunTechnicalSection {
  @Field(() => String, { description: 'The heading.' })
  title!: string;

  @Field(() => [RunFact], { description: 'Its gist, for a client that does not know its type.' })
  facts!: RunFact[];

  @Field(() => Boolean, { description: 'Whether to show it folded at first.' })
  isCollapsed!: boolean;
}

/** An interface tells its types apart by their class. */
export function section<Section extends RunMainSection | RunTechnicalSection>(
  type: new () => Section,
  fields: NoInfer<Section>,
): Section {
  return Object.assign(new type(), fields);
}
