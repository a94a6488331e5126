import { Field, ObjectType } from 'type-graphql';
import { Badge, Tone } from '../../core';
import { Destination } from '../../navigation';
import { RunCount } from '../../operations';
import { ArtifactTruthEnvelope, TrustworthinessLevel } from '../../reviews';
import { PrimaryNextStep } from '../meaning/next-step.type';
import { RunFact, RunMainSection, RunTechnicalSection } from '../sections/section.type';
import { RunBannerKind, RunGroupKey, RunPageState } from './detail-states';

@ObjectType({ description: 'Something exceptional, to show above all else.' })
export class RunBanner {
  @Field(() => RunBannerKind, { description: 'Why it is shown.' })
  kind!: RunBannerKind;

  @Field(() => Tone, { description: 'How to show it.' })
  tone!: Tone;

  @Field(() => String, { description: 'A few words.' })
  title!: string;

  @Field(() => String, { description: 'A sentence or two. It never holds the next step.' })
  body!: string;
}

@ObjectType({ description: 'Which run this is.' })
export class RunHeader {
  @Field(() => String, { description: 'The kind of work.' })
  title!: string;

  @Field(() => String, { description: "Its tenant's name, or `Whole workspace`." })
  subtitle!: string;

  @Field(() => [Destination], { description: 'Related screens, of those the viewer may open.' })
  links!: Destination[];
}

@ObjectType({ description: "A run's counts. Each is in exactly one of the two lists." })
export class RunCountPresentation {
  @Field(() => String, {
    nullable: true,
    description: 'How many failures it recorded, which neither list holds. Null if none.',
  })
  summaryLine!: string | null;

  @Field(() => [RunCount], { description: 'The counts above zero.' })
  primaryFacts!: RunCount[];

  @Field(() => [RunCount], { description: 'The counts of zero, for whoever investigates.' })
  diagnosticFacts!: RunCount[];
}

@ObjectType({ description: 'What happened, whether the result can be used, and what to do next.' })
export class RunDecisionZone {
  @Field(() => Badge, { description: 'How far the run is. It says nothing of the result.' })
  executionState!: Badge;

  @Field(() => Badge, { description: 'How it ended. It says nothing of usability.' })
  outcome!: Badge;

  @Field(() => ArtifactTruthEnvelope, {
    nullable: true,
    description: 'What its artifact is good for now. Null for a kind of run that makes none.',
  })
  artifactTruth!: ArtifactTruthEnvelope | null;

  @Field(() => String, { description: 'What the result means, in a line.' })
  resultMeaning!: string;

  @Field(() => TrustworthinessLevel, {
    nullable: true,
    description: 'How far the result can be relied on. Null until the run has ended.',
  })
  resultTrust!: TrustworthinessLevel | null;

  @Field(() => Badge, { nullable: true, description: '`resultTrust`, in words.' })
  trustBadge!: Badge | null;

  @Field(() => Tone, {
    description:
      '`SUCCESS` only for a trustworthy result that needs no follow-up. Never `NEUTRAL`.',
  })
  tone!: Tone;

  @Field(() => PrimaryNextStep, { description: 'The one thing to do next.' })
  primaryNextStep!: PrimaryNextStep;

  @Field(() => RunCountPresentation, {
    nullable: true,
    description: 'What the run counted. Null if it counted nothing.',
  })
  compactCounts!: RunCountPresentation | null;

  @Field(() => String, {
    nullable: true,
    description: 'The dominant cause of what fell short, unless a banner states it.',
  })
  attentionNote!: string | null;
}

@ObjectType({ description: 'Facts that explain the decision without competing with it.' })
export class RunSupportingGroup {
  @Field(() => RunGroupKey, { description: 'What it is about.' })
  key!: RunGroupKey;

  @Field(() => String, { description: 'The heading.' })
  title!: string;

  @Field(() => [RunFact], { description: 'At least one fact.' })
  facts!: RunFact[];
}

@ObjectType({
  description:
    "A run's page. Show its banners, header, decision zone, supporting groups, main sections and " +
    'technical sections, in that order. What the viewer may not see is left out.',
})
export class OperationRunDetail {
  @Field(() => RunPageState, { description: 'The situation that the page shows.' })
  pageState!: RunPageState;

  @Field(() => [RunBanner], { description: 'Empty for an ordinary run.' })
  attentionBanners!: RunBanner[];

  @Field(() => RunHeader, { description: 'Which run this is.' })
  header!: RunHeader;

  @Field(() => RunDecisionZone, { description: 'All that a decision needs.' })
  decisionZone!: RunDecisionZone;

  @Field(() => [RunSupportingGroup], { description: 'The groups that have something to say.' })
  supportingGroups!: RunSupportingGroup[];

  @Field(() => [RunMainSection], { description: 'Detail for this kind of run.' })
  mainSections!: RunMainSection[];

  @Field(() => [RunTechnicalSection], { description: 'Diagnostics, for support.' })
  technicalSections!: RunTechnicalSection[];
}
