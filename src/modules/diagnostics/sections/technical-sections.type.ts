import { createUnionType, Field, Int, ObjectType } from 'type-graphql';
import { DateTime, Json } from '../../core';
import { ReasonResolutionEnvelope } from '../../reasons';
import { CauseCount, RunSection } from './section.type';

@ObjectType()
export abstract class TechnicalSection extends RunSection {
  @Field(() => Boolean, { description: 'Whether to show it folded at first.' })
  collapsed!: boolean;
}

@ObjectType({ description: "What went wrong, by cause. The run's `failures` lists each one." })
export class RunFailuresSection extends TechnicalSection {
  @Field(() => [CauseCount], { description: 'The failures that were kept, by ranked cause.' })
  failureGroups!: CauseCount[];

  @Field(() => Int, {
    description: 'How many failures are in no group, because they were not kept.',
  })
  unlistedCount!: number;
}

@ObjectType({ description: 'Why TenantAtlas closed a run that never reported an end.' })
export class RunReconciliationSection extends TechnicalSection {
  @Field(() => ReasonResolutionEnvelope, { description: 'What cut it short.' })
  reason!: ReasonResolutionEnvelope;

  @Field(() => DateTime, { nullable: true, description: "Its worker's last sign of life." })
  lastHeartbeatAt!: Date | null;
}

@ObjectType({
  description:
    'What the run stored, for support, without internal ids or secrets. Its shape may change. ' +
    "Needs the same capability as the run's main section.",
})
export class RunContextSection extends TechnicalSection {
  @Field(() => Json, { description: 'What it was asked to do.' })
  input!: unknown;

  @Field(() => Json, { nullable: true, description: 'What it recorded of its result.' })
  output!: unknown;
}

export const TECHNICAL_SECTIONS = [
  RunFailuresSection,
  RunReconciliationSection,
  RunContextSection,
] as const;

export const RunTechnicalSection = createUnionType({
  name: 'RunTechnicalSection',
  description: 'Diagnostics. No decision needs them.',
  types: () => TECHNICAL_SECTIONS,
});
