import { Field, ObjectType } from 'type-graphql';
import { defineEnum, Tone } from '../../core';
import { ReasonResolutionEnvelope } from '../../reasons';
import { RANKING_RULE } from '../meaning/rank-causes';

export enum ScaleCueSource {
  SUMMARY_COUNTS = 'SUMMARY_COUNTS',
  CONTEXT = 'CONTEXT',
  RELATED_ARTIFACT_TRUTH = 'RELATED_ARTIFACT_TRUTH',
}

defineEnum(ScaleCueSource, 'ScaleCueSource', 'Where the figure of a scale cue is stored.', {
  SUMMARY_COUNTS: "In the run's `counts`.",
  CONTEXT: 'In what the run recorded of its result.',
  RELATED_ARTIFACT_TRUTH: 'In the artifact, as it reads now.',
});

export enum ScaleCueConfidence {
  EXACT = 'EXACT',
  BOUNDED = 'BOUNDED',
}

defineEnum(ScaleCueConfidence, 'ScaleCueConfidence', 'How precise a scale cue is.', {
  EXACT: 'It is the whole figure.',
  BOUNDED: 'It is a lower bound, because what was not read may hold more.',
});

@ObjectType({ description: 'How much was affected, from stored counts.' })
export class AffectedScaleCue {
  @Field(() => String, { description: 'What was counted, such as `Missing sections`.' })
  label!: string;

  @Field(() => String, { description: 'How many, such as `2 of 7` or `At least 3`.' })
  value!: string;

  @Field(() => ScaleCueSource, { description: 'Where the figure is stored.' })
  source!: ScaleCueSource;

  @Field(() => ScaleCueConfidence, { description: 'How precise it is.' })
  confidence!: ScaleCueConfidence;
}

@ObjectType({ description: 'One cause of what fell short in a run.' })
export class RunCause {
  @Field(() => String, { description: 'The reason code.' })
  code!: string;

  @Field(() => String, { description: 'The cause in a few words.' })
  label!: string;

  @Field(() => ReasonResolutionEnvelope, { description: 'What it means, and what to do.' })
  reason!: ReasonResolutionEnvelope;
}

@ObjectType({
  description:
    'What a governance run means, at first sight. It names no tenant, policy or artifact.',
})
export class GovernanceRunDiagnosticSummary {
  @Field(() => String, { description: 'The one statement to read first.' })
  headline!: string;

  @Field(() => Tone, {
    description: 'How to show it. `WARNING` or `DANGER` if the run ended with nothing usable.',
  })
  tone!: Tone;

  @Field(() => String, { description: 'How the run itself ended.' })
  executionOutcomeLabel!: string;

  @Field(() => String, {
    description: 'What its result is good for, whatever the outcome of the run.',
  })
  artifactImpactLabel!: string;

  @Field(() => String, { description: 'Why the headline holds.' })
  primaryReason!: string;

  @Field(() => AffectedScaleCue, {
    nullable: true,
    description: 'How much was affected. Null if nothing was, or if no stored count shows it.',
  })
  affectedScaleCue!: AffectedScaleCue | null;

  @Field(() => String, { description: "The same step as the detail's `primaryNextStep`." })
  nextActionText!: string;

  @Field(() => RunCause, { nullable: true, description: `The dominant cause. ${RANKING_RULE}` })
  primaryCause!: RunCause | null;

  @Field(() => [RunCause], { description: 'The other causes, ranked by the same rule.' })
  secondaryCauses!: RunCause[];

  @Field(() => Boolean, {
    description: 'Whether the detail has technical sections for the viewer.',
  })
  diagnosticsAvailable!: boolean;
}
