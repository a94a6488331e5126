import { Field, InputType, ObjectType } from 'type-graphql';
import { defineEnum } from '../core';
import { DestinationKind } from '../navigation';
import { NextStepKind, NextStepScope, ReasonActionability, ReasonDomain } from './reason.type';

export enum NextStepPolicy {
  REQUIRED = 'REQUIRED',
  NONE = 'NONE',
}

defineEnum(NextStepPolicy, 'NextStepPolicy', 'Whether a reason is shown with a next step.', {
  REQUIRED: 'Always, as a link or as an instruction.',
  NONE: 'Never: nothing needs doing.',
});

export enum DiagnosticVisibility {
  ALWAYS_AVAILABLE = 'ALWAYS_AVAILABLE',
  SECONDARY_ONLY = 'SECONDARY_ONLY',
}

defineEnum(DiagnosticVisibility, 'DiagnosticVisibility', 'Where to show the raw code.', {
  ALWAYS_AVAILABLE: 'Beside the label, because the text is general.',
  SECONDARY_ONLY: 'Among the details, because the text says it all.',
});

@ObjectType({ description: 'A next step as it is registered, before it is fitted to a viewer.' })
export class NextStepTemplate {
  @Field(() => String, { description: 'What to do.' })
  label!: string;

  @Field(() => NextStepKind, { description: 'How it is presented to a viewer who may take it.' })
  kind!: NextStepKind;

  @Field(() => NextStepScope, { description: 'Where it is taken.' })
  scope!: NextStepScope;

  @Field(() => DestinationKind, { nullable: true, description: 'The screen that a link opens.' })
  destinationKind!: DestinationKind | null;
}

@ObjectType({ description: 'What a reason code means, apart from any viewer or tenant.' })
export class ReasonTranslationEntry {
  @Field(() => String, { description: 'The stable snake_case code.' })
  internalCode!: string;

  @Field(() => String, {
    nullable: true,
    description: 'The one family of codes that owns it. Null if the code is unknown.',
  })
  artifactKey!: string | null;

  @Field(() => ReasonDomain, { description: 'Where its cause lies.' })
  domain!: ReasonDomain;

  @Field(() => String, { description: 'A few words to show first.' })
  operatorLabel!: string;

  @Field(() => String, { description: 'What happened and what it means.' })
  shortExplanation!: string;

  @Field(() => ReasonActionability, { description: 'What kind of response it calls for.' })
  actionability!: ReasonActionability;

  @Field(() => DiagnosticVisibility, { description: 'Where to show the raw code.' })
  diagnosticVisibility!: DiagnosticVisibility;

  @Field(() => NextStepPolicy, { description: 'Whether it is shown with a next step.' })
  nextStepPolicy!: NextStepPolicy;

  @Field(() => [NextStepTemplate], { description: 'What can be done, best first.' })
  nextSteps!: NextStepTemplate[];

  @Field(() => Boolean, { description: 'True if the code is unknown, so the text is general.' })
  isFallback!: boolean;
}

@InputType({ description: 'Which reason codes to list. All conditions must hold.' })
export class ReasonCodeFilter {
  @Field(() => [ReasonDomain], { nullable: true, description: 'Any of these domains.' })
  domains?: ReasonDomain[] | null;

  @Field(() => [ReasonActionability], {
    nullable: true,
    description: 'Any of these kinds of response.',
  })
  actionabilities?: ReasonActionability[] | null;
}
