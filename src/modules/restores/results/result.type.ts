import { Field, ID, Int, ObjectType } from 'type-graphql';
import { DateTime, defineEnum, Tone } from '../../core';
import { Destination } from '../../navigation';

@ObjectType({ description: "How many of a restore's policies ended each way." })
export class RestoreTally {
  @Field(() => Int, { description: 'Written, with their assignments.' })
  appliedCount!: number;

  @Field(() => Int, { description: 'Already as they should be.' })
  unchangedCount!: number;

  @Field(() => Int, { description: 'That a dry run would have written.' })
  simulatedCount!: number;

  @Field(() => Int, { description: 'Left out, or left for a person to do.' })
  skippedCount!: number;

  @Field(() => Int, { description: 'Failed, refused, interrupted, unreached or left unassigned.' })
  failedCount!: number;

  @Field(() => Int, { description: 'Written, and read back as intended.' })
  verifiedCount!: number;

  @Field(() => Int, { description: 'Written, and read back otherwise.' })
  differsCount!: number;

  @Field(() => Int, { description: 'Written, but not read back whole.' })
  unverifiableCount!: number;

  @Field(() => Int, { description: 'That leave something for a person to do or look at.' })
  followUpCount!: number;

  /** The Graph permissions that its items lacked. */
  missingPermissions?: string[];
}

export enum RestoreResultState {
  NOT_EXECUTED = 'NOT_EXECUTED',
  COMPLETED = 'COMPLETED',
  COMPLETED_WITH_FOLLOW_UP = 'COMPLETED_WITH_FOLLOW_UP',
  PARTIAL = 'PARTIAL',
  FAILED = 'FAILED',
}

defineEnum(RestoreResultState, 'RestoreResultState', 'How a restore went.', {
  NOT_EXECUTED: 'It has no result: it is a draft, a dry run, under way or cancelled in time.',
  COMPLETED: 'Everything is in place and reads back as intended. That is not a recovered tenant.',
  COMPLETED_WITH_FOLLOW_UP: 'It ran to its end, but something is left to do or look at.',
  PARTIAL: 'Some policies or assignments are not in place, and the tenant has or may have changed.',
  FAILED: 'It finished none of its writes. A write that failed may have been applied in part.',
});

export enum RestoreCauseFamily {
  EXECUTION_FAILURE = 'EXECUTION_FAILURE',
  WRITE_GATE_OR_RBAC = 'WRITE_GATE_OR_RBAC',
  PROVIDER_OPERABILITY = 'PROVIDER_OPERABILITY',
  MISSING_DEPENDENCY_OR_MAPPING = 'MISSING_DEPENDENCY_OR_MAPPING',
  PAYLOAD_QUALITY = 'PAYLOAD_QUALITY',
  SCOPE_MISMATCH = 'SCOPE_MISMATCH',
  ITEM_LEVEL_FAILURE = 'ITEM_LEVEL_FAILURE',
  NONE = 'NONE',
}

defineEnum(
  RestoreCauseFamily,
  'RestoreCauseFamily',
  'The main cause of what a restore left open.',
  {
    EXECUTION_FAILURE: 'The run itself broke off.',
    WRITE_GATE_OR_RBAC: 'Writes were off, or the person who confirmed it lost the right to.',
    PROVIDER_OPERABILITY: 'Microsoft could not be reached, or did not let the app in.',
    MISSING_DEPENDENCY_OR_MAPPING: 'Something that a policy refers to is not in the tenant.',
    PAYLOAD_QUALITY: 'The backup lacks part of a policy.',
    SCOPE_MISMATCH: 'The tenant was no longer as previewed.',
    ITEM_LEVEL_FAILURE: 'Single policies were rejected, read back otherwise or need a person.',
    NONE: 'Nothing is open.',
  },
);

@ObjectType({ description: 'What a restore achieved, and what it leaves to do.' })
export class RestoreResultAttention {
  @Field(() => RestoreResultState, { description: 'The verdict.' })
  state!: RestoreResultState;

  @Field(() => Tone, { description: 'How to show the verdict.' })
  tone!: Tone;

  @Field(() => Boolean, { description: 'Whether a person has to act.' })
  followUpRequired!: boolean;

  @Field(() => RestoreCauseFamily, { description: 'The main cause.' })
  primaryCauseFamily!: RestoreCauseFamily;

  @Field(() => String, { description: 'The verdict, in a sentence. It names no policy.' })
  summary!: string;

  @Field(() => String, { description: 'What to do next, in a sentence.' })
  primaryNextAction!: string;

  @Field(() => String, { description: 'What this result does not prove.' })
  recoveryClaimBoundary!: string;
}

export enum RecoveryEvidenceState {
  UNVALIDATED = 'UNVALIDATED',
  WEAKENED = 'WEAKENED',
  NO_RECENT_ISSUES_VISIBLE = 'NO_RECENT_ISSUES_VISIBLE',
}

defineEnum(RecoveryEvidenceState, 'RecoveryEvidenceState', "What a tenant's restores show.", {
  UNVALIDATED: 'No restore has written or tried to, so nothing shows that one would work.',
  WEAKENED: 'The latest restore failed, was partial or left follow-up.',
  NO_RECENT_ISSUES_VISIBLE: 'The latest restore left nothing open. That proves no recovery.',
});

export type RecoveryReason =
  'no_history' | 'failed' | 'partial' | 'completed_with_follow_up' | 'no_recent_issues_visible';

@ObjectType({
  description:
    "What a tenant's latest restore that wrote or tried to shows. One that wrote nothing " +
    'counts only if it covers what that one left open, or leaves follow-up itself.',
})
export class TenantRecoveryEvidence {
  /** The run of the restore behind it was dismissed. */
  isDismissed!: boolean;

  @Field(() => RecoveryEvidenceState, { description: 'The verdict.' })
  state!: RecoveryEvidenceState;

  @Field(() => String, {
    description:
      'One of `no_history`, `failed`, `partial`, `completed_with_follow_up` and ' +
      '`no_recent_issues_visible`.',
  })
  reason!: RecoveryReason;

  @Field(() => Tone, { description: 'How to show the verdict.' })
  tone!: Tone;

  @Field(() => String, { description: 'The verdict, in a few words.' })
  headline!: string;

  @Field(() => String, { description: 'What lies behind it. It names no policy.' })
  summary!: string;

  @Field(() => String, { description: 'What the evidence does not prove.' })
  claimBoundary!: string;

  @Field(() => DateTime, { nullable: true, description: 'When that restore ended.' })
  latestRestoreCompletedAt!: Date | null;

  @Field(() => Destination, {
    description: 'That restore, or the history if there is none.',
  })
  destination!: Destination;
}

export enum RestoreAccessState {
  LINKED = 'LINKED',
  UNAVAILABLE = 'UNAVAILABLE',
  FORBIDDEN_BY_SCOPE = 'FORBIDDEN_BY_SCOPE',
}

defineEnum(RestoreAccessState, 'RestoreAccessState', "Whether a run's restore can be opened.", {
  LINKED: 'The viewer may open it.',
  UNAVAILABLE: 'It no longer exists.',
  FORBIDDEN_BY_SCOPE: 'The viewer may see the run, but not open restores.',
});

@ObjectType({ description: 'Leads from an operation run to the restore that it worked on.' })
export class RestoreOperationContinuation {
  @Field(() => RestoreAccessState, { description: 'Whether the restore can be opened.' })
  accessState!: RestoreAccessState;

  @Field(() => ID, { nullable: true, description: 'The restore, if it can be opened.' })
  restoreRunId!: string | null;

  @Field(() => String, { nullable: true, description: 'Its page, if it can be opened.' })
  restoreDetailUrl!: string | null;

  @Field(() => Destination, { nullable: true, description: 'Its page. Null if it is gone.' })
  destination!: Destination | null;

  @Field(() => RestoreResultAttention, {
    nullable: true,
    description: 'How the restore went. Null if it is gone.',
  })
  resultAttention!: RestoreResultAttention | null;

  @Field(() => String, { nullable: true, description: 'Why it cannot be opened.' })
  unavailableReason!: string | null;
}
