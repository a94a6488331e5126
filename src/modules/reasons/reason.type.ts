import { Field, ObjectType } from 'type-graphql';
import { defineEnum } from '../core';
import { Destination } from '../navigation';

export enum ReasonActionability {
  RETRYABLE_TRANSIENT = 'RETRYABLE_TRANSIENT',
  PERMANENT_CONFIGURATION = 'PERMANENT_CONFIGURATION',
  PREREQUISITE_MISSING = 'PREREQUISITE_MISSING',
  NON_ACTIONABLE = 'NON_ACTIONABLE',
}

defineEnum(
  ReasonActionability,
  'ReasonActionability',
  'What kind of response a reason calls for.',
  {
    RETRYABLE_TRANSIENT: 'Likely to pass; trying again may be enough.',
    PERMANENT_CONFIGURATION: 'Will recur until something is corrected.',
    PREREQUISITE_MISSING: 'Something has to be set up or granted first.',
    NON_ACTIONABLE: 'Nothing needs doing.',
  },
);

export enum ReasonDomain {
  OPERATIONS = 'OPERATIONS',
  PROVIDER = 'PROVIDER',
  VERIFICATION = 'VERIFICATION',
  TENANT_OPERABILITY = 'TENANT_OPERABILITY',
  ACCESS = 'ACCESS',
  BACKUP = 'BACKUP',
  INVENTORY = 'INVENTORY',
  SCHEDULE = 'SCHEDULE',
  RESTORE = 'RESTORE',
  BASELINE = 'BASELINE',
  REVIEW = 'REVIEW',
  ALERT = 'ALERT',
  UNKNOWN = 'UNKNOWN',
}

defineEnum(ReasonDomain, 'ReasonDomain', 'Where the cause of a reason lies.', {
  OPERATIONS: 'In the running of background work.',
  PROVIDER: 'At Microsoft, in how it answered a request.',
  VERIFICATION: 'In what a connection check looks at: credentials, consent, permissions, licence.',
  TENANT_OPERABILITY: 'The tenant is archived, not connected or closed to writes.',
  ACCESS: 'In the rights of whoever asked for the work.',
  BACKUP: 'In a backup or an import.',
  INVENTORY: 'In which policy types are read.',
  SCHEDULE: 'In a backup schedule.',
  RESTORE: 'In a restore.',
  BASELINE: 'In a baseline or a compare.',
  REVIEW: 'In evidence, a review or a review pack.',
  ALERT: 'In the delivery of an alert.',
  UNKNOWN: 'The code is not known to this version.',
});

export enum NextStepKind {
  LINK = 'LINK',
  INSTRUCTION = 'INSTRUCTION',
  DIAGNOSTIC_ONLY = 'DIAGNOSTIC_ONLY',
}

defineEnum(NextStepKind, 'NextStepKind', 'How to present a next step.', {
  LINK: 'A link to its `destination`.',
  INSTRUCTION: 'Text to act on, usually outside TenantAtlas.',
  DIAGNOSTIC_ONLY: 'A hint for whoever investigates. Never the only step.',
});

export enum NextStepScope {
  TENANT = 'TENANT',
  WORKSPACE = 'WORKSPACE',
  SYSTEM = 'SYSTEM',
  NONE = 'NONE',
}

defineEnum(NextStepScope, 'NextStepScope', 'Where a next step is taken.', {
  TENANT: 'In one tenant.',
  WORKSPACE: 'In the workspace.',
  SYSTEM: 'On the TenantAtlas server, by its operator.',
  NONE: 'Outside TenantAtlas, or nowhere in particular.',
});

@ObjectType({ description: 'One thing to do about a reason.' })
export class NextStepOption {
  @Field(() => String, { description: 'What to do.' })
  label!: string;

  @Field(() => NextStepKind, { description: 'How to present it.' })
  kind!: NextStepKind;

  @Field(() => Destination, { nullable: true, description: 'Set exactly for a `LINK`.' })
  destination!: Destination | null;

  @Field(() => Boolean, { description: 'Whether it is offered only to viewers who may take it.' })
  authorizationRequired!: boolean;

  @Field(() => NextStepScope, { description: 'Where it is taken.' })
  scope!: NextStepScope;
}

@ObjectType({ description: 'A reason code, translated for the person who has to act on it.' })
export class ReasonResolutionEnvelope {
  @Field(() => String, { description: 'The stable snake_case code. For programs and support.' })
  internalCode!: string;

  @Field(() => ReasonDomain, { description: 'Where its cause lies.' })
  domain!: ReasonDomain;

  @Field(() => Boolean, { description: 'True if the code is unknown, so the text is general.' })
  isFallback!: boolean;

  @Field(() => String, { description: 'A few words to show first.' })
  operatorLabel!: string;

  @Field(() => String, { description: 'What happened and what it means.' })
  shortExplanation!: string;

  @Field(() => ReasonActionability, { description: 'What kind of response it calls for.' })
  actionability!: ReasonActionability;

  @Field(() => [NextStepOption], { description: 'What this viewer can do, best first.' })
  nextSteps!: NextStepOption[];

  @Field(() => Boolean, { description: 'Whether to say that nothing needs doing.' })
  showNoActionNeeded!: boolean;

  @Field(() => String, { description: 'The code, labelled for a secondary line of detail.' })
  diagnosticCodeLabel!: string;
}
