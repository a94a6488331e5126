import { Field, ObjectType } from 'type-graphql';
import { Tone } from '../../core';
import type { Place } from '../../navigation';
import { OperationRunOutcome, RunCount } from '../../operations';
import {
  ArtifactActionability,
  ArtifactContentState,
  ArtifactExistence,
  ArtifactFamily,
  ArtifactFreshness,
  ArtifactSupport,
  EvaluationResult,
  NextActionCategory,
  PublicationReadiness,
  TrustworthinessLevel,
} from './truth-states';

@ObjectType({
  description:
    'What an artifact is good for at this moment, apart from how its run ended and from whether ' +
    'its news is good. It names no tenant and no policy.',
})
export class ArtifactTruthEnvelope {
  place!: Place;
  /** Reason codes, gravest first and each once. The first is `reason`. */
  causeCodes!: string[];
  /** Where the work goes on when no cause asks for action. */
  routineStep!: string | null;
  coverageStatement!: string;
  counts!: RunCount[];

  @Field(() => ArtifactFamily, { description: 'The kind of artifact.' })
  artifactFamily!: ArtifactFamily;

  @Field(() => ArtifactExistence, { description: 'Whether there is one to use.' })
  artifactExistence!: ArtifactExistence;

  @Field(() => ArtifactContentState, { description: 'How whole it is.' })
  contentState!: ArtifactContentState;

  @Field(() => ArtifactFreshness, { description: 'Whether it speaks for the present.' })
  freshnessState!: ArtifactFreshness;

  @Field(() => PublicationReadiness, {
    nullable: true,
    description: 'Whether it may go to the customer. Null for snapshots, which never do.',
  })
  publicationReadiness!: PublicationReadiness | null;

  @Field(() => ArtifactSupport, { description: 'Whether its source could show everything.' })
  supportState!: ArtifactSupport;

  @Field(() => ArtifactActionability, { description: 'Whether someone has to act.' })
  actionability!: ArtifactActionability;

  @Field(() => Tone, { description: 'How to show it.' })
  tone!: Tone;

  @Field(() => String, { description: 'The verdict in a few words.' })
  primaryLabel!: string;

  @Field(() => String, { description: 'The verdict in a sentence or two.' })
  primaryExplanation!: string;

  @Field(() => String, {
    nullable: true,
    description: 'What falls short, such as `2 missing, 1 stale`. Null if nothing does.',
  })
  diagnosticLabel!: string | null;
}

@ObjectType({ description: 'What a result means to an operator, and what to do about it.' })
export class OperatorExplanationPattern {
  @Field(() => String, { description: 'The first thing to read.' })
  headline!: string;

  @Field(() => EvaluationResult, { description: 'How much of an answer there is.' })
  evaluationResult!: EvaluationResult;

  @Field(() => OperationRunOutcome, {
    nullable: true,
    description: "How its run ended. Null if that is not kept, or outside the viewer's scope.",
  })
  executionOutcome!: OperationRunOutcome | null;

  @Field(() => TrustworthinessLevel, { description: 'How far it can be relied on.' })
  trustworthinessLevel!: TrustworthinessLevel;

  @Field(() => String, { description: '`trustworthinessLevel` in a sentence.' })
  reliabilityStatement!: string;

  @Field(() => String, { description: 'How much of its scope it covers.' })
  coverageStatement!: string;

  @Field(() => String, { nullable: true, description: "The gravest cause's reason code." })
  dominantCauseCode!: string | null;

  @Field(() => String, { nullable: true, description: 'The gravest cause in a few words.' })
  dominantCauseLabel!: string | null;

  @Field(() => String, { nullable: true, description: 'The gravest cause in a sentence.' })
  dominantCauseExplanation!: string | null;

  @Field(() => NextActionCategory, { description: 'The kind of the next step.' })
  nextActionCategory!: NextActionCategory;

  @Field(() => String, { description: 'The next step, as far as the viewer may take it.' })
  nextActionText!: string;

  @Field(() => [RunCount], { description: 'The figures behind the verdict, as of now.' })
  countDescriptors!: RunCount[];
}
