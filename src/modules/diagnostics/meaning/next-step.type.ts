import { Field, ObjectType } from 'type-graphql';
import { defineEnum } from '../../core';
import { Destination } from '../../navigation';

export enum NextStepSource {
  OPERATOR_EXPLANATION = 'OPERATOR_EXPLANATION',
  ARTIFACT_TRUTH = 'ARTIFACT_TRUTH',
  BLOCKED_REASON = 'BLOCKED_REASON',
  LIFECYCLE_ATTENTION = 'LIFECYCLE_ATTENTION',
  OPS_UX = 'OPS_UX',
}

defineEnum(NextStepSource, 'NextStepSource', "Which rule chose a run's next step.", {
  OPERATOR_EXPLANATION: 'First: the dominant cause of a governance run, or the drift it found.',
  ARTIFACT_TRUTH: 'Second: the state of what the run made, where no cause says more.',
  BLOCKED_REASON: 'Third: what a blocked run lacks.',
  LIFECYCLE_ATTENTION: 'Fourth: the run is stale, or was closed because it never reported an end.',
  OPS_UX: "Last: the run's reason, or general guidance.",
});

@ObjectType({ description: 'The one thing to do next about a run.' })
export class PrimaryNextStep {
  @Field(() => String, {
    description: 'What to do. It is `No action needed` only for a trustworthy result.',
  })
  text!: string;

  @Field(() => NextStepSource, { description: 'Which rule chose it. Not for display.' })
  source!: NextStepSource;

  @Field(() => Destination, {
    nullable: true,
    description: 'Where to do it. Null if there is no screen for it that the viewer may open.',
  })
  destination!: Destination | null;

  @Field(() => [String], { description: 'Further advice, to show less prominently. No repeats.' })
  secondaryGuidance!: string[];
}
