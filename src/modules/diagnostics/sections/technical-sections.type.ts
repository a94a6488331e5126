import { Field, Int, ObjectType } from 'type-graphql';
import { DateTime, Json } from '../../core';
import { ReasonResolutionEnvelope } from '../../reasons';
import { CauseCount, RunTechnicalSection } from './section.type';

@ObjectType({
  implements: RunTechnicalSection,
  description: "What went wrong, by cause. The run's `failures` lists each one.",
})
export class RunFailuresSection extends RunTechnicalSection {
  @Field(() => [CauseCount], { description: 'The failures that were kept, by ranked cause.' })
  failureGroups!: CauseCount[];

  @Field(() => Int, {
    description: 'How many failures are in no group, because they were not kept.',
  })
  unlistedCount!: number;
}

@ObjectType({
  implements: RunTechnicalSection,
  description: 'Why TenantAtlas closed a run that never reported an end.',
})
export class RunReconciliationSection extends RunTechnicalSection {
  @Field(() => ReasonResolutionEnvelope, { description: 'What cut it short.' })
  reason!: ReasonResolutionEnvelope;

  @Field(() => DateTime, { nullable: true, description: "Its worker's last sign of life." })
  lastHeartbeatAt!: Date | null;
}

@ObjectType({
  implements: RunTechnicalSection,
  description:
    'What the run stored, for support, without internal ids or secrets. Its shape may change. ' +
    "Needs the same capability as the run's main section.",
})
export class RunContextSection extends RunTechnicalSection {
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
