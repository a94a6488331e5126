import { Field, ID, Int, ObjectType } from 'type-graphql';
import { DateTime, defineEnum, Tone } from '../../core';
import { FindingCounts } from '../../findings';
import { Destination } from '../../navigation';

export enum GovernanceStateFamily {
  UNAVAILABLE = 'UNAVAILABLE',
  IN_PROGRESS = 'IN_PROGRESS',
  ACTION_REQUIRED = 'ACTION_REQUIRED',
  STALE = 'STALE',
  CAUTION = 'CAUTION',
  POSITIVE = 'POSITIVE',
}

defineEnum(
  GovernanceStateFamily,
  'GovernanceStateFamily',
  'A posture. The first that applies wins: UNAVAILABLE, IN_PROGRESS, ACTION_REQUIRED, STALE, ' +
    'CAUTION, POSITIVE.',
  {
    UNAVAILABLE: 'There is no baseline, or no compare yet.',
    IN_PROGRESS: 'A compare is queued or running.',
    ACTION_REQUIRED: 'A failed compare, open drift, overdue findings or lapsed governance.',
    STALE:
      'The evidence is older than 7 days, archived or outdated by a backup, import or restore, ' +
      'or the baseline has changed since.',
    CAUTION:
      'Evidence gaps, expiring governance, or drift that was dismissed without an exception.',
    POSITIVE: 'Everything was compared, and any drift is covered by a valid exception.',
  },
);

export enum BaselineCompareState {
  NO_ASSIGNMENT = 'NO_ASSIGNMENT',
  NO_SNAPSHOT = 'NO_SNAPSHOT',
  NOT_COMPARED = 'NOT_COMPARED',
  COMPARING = 'COMPARING',
  FAILED = 'FAILED',
  READY = 'READY',
}

defineEnum(BaselineCompareState, 'BaselineCompareState', 'How far comparing has got.', {
  NO_ASSIGNMENT: 'The tenant has no baseline.',
  NO_SNAPSHOT: 'Its baseline has not been captured.',
  NOT_COMPARED: 'No compare has given a result yet.',
  COMPARING: 'A compare is queued or running.',
  FAILED: 'The latest compare failed or was blocked. Cancelled and skipped ones do not count.',
  READY: 'There is a result, which need not be good.',
});

export enum GovernanceActionTarget {
  FINDINGS = 'FINDINGS',
  COMPARE = 'COMPARE',
  RUN = 'RUN',
  NONE = 'NONE',
}

defineEnum(GovernanceActionTarget, 'GovernanceActionTarget', 'What the next action is about.', {
  FINDINGS: 'Findings or their exceptions.',
  COMPARE: 'The baseline and the comparison with it.',
  RUN: 'The latest compare run.',
  NONE: 'Nothing needs doing.',
});

@ObjectType({ description: "The facts behind a tenant's governance posture." })
export class BaselineCompareStats extends FindingCounts {
  /** The database id of the last compare that gave a result. The next three are about it too. */
  comparedRunId!: string | null;
  driftCount!: number;
  hasNewerEvidence!: boolean;
  isEvidenceArchived!: boolean;
  @Field(() => BaselineCompareState, { description: 'How far comparing has got.' })
  state!: BaselineCompareState;

  @Field(() => String, { nullable: true, description: "The baseline's name." })
  profileName!: string | null;

  @Field(() => ID, {
    nullable: true,
    description: 'The latest compare run that was not cancelled or skipped.',
  })
  operationRunId!: string | null;

  @Field(() => DateTime, { nullable: true, description: 'When a compare last gave a result.' })
  lastComparedAt!: Date | null;

  @Field(() => String, {
    nullable: true,
    description: '`lastComparedAt` in words, such as `2 days ago`.',
  })
  lastComparedHuman!: string | null;

  @Field(() => DateTime, {
    nullable: true,
    description: 'When the policies that the last compare judged were read.',
  })
  evidenceCapturedAt!: Date | null;

  @Field(() => Boolean, {
    description: 'Whether the snapshot or the rules have changed since `lastComparedAt`.',
  })
  hasBaselineChanged!: boolean;

  @Field(() => Int, { description: "How many of the baseline's policies were in scope." })
  subjectCount!: number;

  @Field(() => Int, {
    description: 'How many of `subjectCount` were compared in full and are in line.',
  })
  matchingCount!: number;

  @Field(() => Int, { description: 'How many things it could not judge.' })
  evidenceGapCount!: number;

  @Field(() => Int, { description: 'Open drift findings: the same as `openDriftFindingsCount`.' })
  findingsCount!: number;
}

@ObjectType({ description: "What a tenant's comparison with its baseline allows one to say." })
export class BaselineCompareSummaryAssessment {
  @Field(() => GovernanceStateFamily, { description: 'The posture.' })
  stateFamily!: GovernanceStateFamily;

  @Field(() => Tone, { description: 'How to show it.' })
  tone!: Tone;

  @Field(() => String, { description: 'The verdict in a line.' })
  headline!: string;

  @Field(() => String, { description: 'What it rests on, or what to bear in mind.' })
  supportingMessage!: string;

  @Field(() => String, { description: 'The cause as a stable code, such as `overdue_findings`.' })
  reasonCode!: string;

  @Field(() => Boolean, { description: 'True for `POSITIVE` alone.' })
  positiveClaimAllowed!: boolean;

  @Field(() => String, { description: 'What to do next.' })
  nextActionLabel!: string;

  @Field(() => GovernanceActionTarget, { description: 'What the next action is about.' })
  nextActionTarget!: GovernanceActionTarget;

  @Field(() => Destination, { description: 'Where to go for `nextActionLabel`.' })
  nextAction!: Destination;
}

@ObjectType({ description: "A tenant's compare posture and finding counts. Guests may read it." })
export class TenantGovernanceAggregate extends FindingCounts {
  workspaceId!: string;
  tenantId!: string;

  @Field(() => GovernanceStateFamily, { description: 'The posture.' })
  stateFamily!: GovernanceStateFamily;

  @Field(() => Tone, { description: 'How to show it.' })
  tone!: Tone;

  @Field(() => String, { description: 'The verdict in a line.' })
  headline!: string;

  @Field(() => String, { description: 'What it rests on, or what to bear in mind.' })
  supportingMessage!: string;

  @Field(() => Boolean, { description: 'True for `POSITIVE` alone.' })
  positiveClaimAllowed!: boolean;

  @Field(() => String, { description: 'What to do next.' })
  nextActionLabel!: string;

  @Field(() => GovernanceActionTarget, { description: 'What the next action is about.' })
  nextActionTarget!: GovernanceActionTarget;

  @Field(() => Destination, { description: 'Where to go for `nextActionLabel`.' })
  nextAction!: Destination;

  @Field(() => BaselineCompareState, { description: 'How far comparing has got.' })
  compareState!: BaselineCompareState;

  @Field(() => String, { nullable: true, description: "The baseline's name." })
  profileName!: string | null;

  @Field(() => String, { nullable: true, description: 'When it was last compared, in words.' })
  lastComparedLabel!: string | null;

  @Field(() => BaselineCompareStats, { description: 'The facts behind the verdict.' })
  stats!: BaselineCompareStats;

  @Field(() => BaselineCompareSummaryAssessment, { description: 'The verdict on `stats`.' })
  summaryAssessment!: BaselineCompareSummaryAssessment;

  /** The verdict without a compare that is under way, which is no evidence yet. */
  settledAssessment!: BaselineCompareSummaryAssessment;
}
