import { Field, ID, Int, ObjectType } from 'type-graphql';
import { BackupSetQualitySummary } from '../backups';
import { DateTime, defineEnum, Tone } from '../core';
import { Destination } from '../navigation';

export enum BackupPosture {
  ABSENT = 'ABSENT',
  STALE = 'STALE',
  DEGRADED = 'DEGRADED',
  HEALTHY = 'HEALTHY',
}

defineEnum(BackupPosture, 'BackupPosture', "What a tenant's latest backup amounts to.", {
  ABSENT: 'There is no backup to go by.',
  STALE: 'Some type was last read before the freshness window. It may be degraded as well.',
  DEGRADED: 'Every type is fresh, but the latest reading of one falls short.',
  HEALTHY: 'Every type is fresh and shows no degradation. Check `healthyClaimAllowed` too.',
});

export type BackupHealthReason =
  | 'no_backup_basis'
  | 'latest_backup_stale'
  | 'latest_backup_degraded'
  | 'policies_lost'
  | 'no_full_backup'
  | 'schedule_follow_up';

/** One thing that withholds the healthy claim. */
export interface BackupProblem {
  reason: BackupHealthReason;
  headline: string;
  /** The facts behind the headline. */
  message: string;
  tone: Tone;
  /** How many policies, types or schedules it is about, or else 1. */
  count: number;
  /** The global id of the set or the run that shows it, if one does. */
  recordId: string | null;
}

@ObjectType({ description: 'Whether the latest backup is recent enough, whatever its quality.' })
export class BackupFreshnessEvaluation {
  @Field(() => DateTime, {
    nullable: true,
    description:
      'The time of the latest backup, or of the older reading of a type that it left out.',
  })
  latestCompletedAt!: Date | null;

  @Field(() => DateTime, { description: 'A backup older than this is stale.' })
  cutoffAt!: Date;

  @Field(() => Boolean, { description: 'False if there is no backup, or it is before the cutoff.' })
  isFresh!: boolean;

  @Field(() => String, { description: 'Where the cutoff comes from: `configured_window`.' })
  policySource!: string;
}

@ObjectType({ description: "Whether a tenant's schedules need a look. Never proof of a backup." })
export class BackupScheduleFollowUpEvaluation {
  @Field(() => Boolean, { description: 'Whether any schedule is enabled.' })
  hasEnabledSchedules!: boolean;

  @Field(() => Int, {
    description: 'How many schedules are enabled. The other counts are among these.',
  })
  enabledScheduleCount!: number;

  @Field(() => Int, { description: 'How many have a slot waiting beyond the grace period.' })
  overdueScheduleCount!: number;

  @Field(() => Int, { description: 'How many last ended in anything but full success.' })
  failedRecentRunCount!: number;

  @Field(() => Int, { description: 'How many should have succeeded by now, and never have.' })
  neverSuccessfulCount!: number;

  @Field(() => Boolean, { description: 'Whether any is overdue, failed or never successful.' })
  needsFollowUp!: boolean;

  @Field(() => ID, { nullable: true, description: 'The schedule at fault, if there is just one.' })
  primaryScheduleId!: string | null;

  @Field(() => String, { nullable: true, description: 'What needs following up, if anything.' })
  summaryMessage!: string | null;
}

@ObjectType({ description: 'Backup health as one dashboard tile or attention row.' })
export class BackupHealthDashboardSignal {
  @Field(() => String, { description: 'The main line.' })
  title!: string;

  @Field(() => String, { description: 'The explanation.' })
  body!: string;

  @Field(() => Tone, { description: 'How to show it, and its badge.' })
  tone!: Tone;

  @Field(() => String, { nullable: true, description: 'A badge, if it calls for attention.' })
  badge!: string | null;

  @Field(() => Destination, { description: 'Where to confirm it.' })
  actionTarget!: Destination;

  @Field(() => Boolean, { description: 'True if the viewer may not open `actionTarget`.' })
  actionDisabled!: boolean;

  @Field(() => String, { nullable: true, description: 'Why the action is disabled.' })
  helperText!: string | null;
}

@ObjectType({ description: "Whether a tenant's latest backup can be trusted. Derived on request." })
export class TenantBackupHealthAssessment {
  workspaceId!: string;

  /** The database id, as on entities. */
  tenantId!: string;
  /** The first gives `primaryReason`. */
  problems!: BackupProblem[];
  /** It is stale, but only just, and a schedule is about to refresh it. */
  isAwaitingSchedule!: boolean;
  /** The catalog types that no backup has tried to read, unless a full one predates them. */
  uncoveredTypeCount!: number;
  /** Those that are unlicensed or left out on purpose. */
  skippedTypeCount!: number;

  @Field(() => BackupPosture, { description: 'The verdict.' })
  posture!: BackupPosture;

  @Field(() => String, {
    nullable: true,
    description:
      '`no_backup_basis`, `latest_backup_stale`, `latest_backup_degraded`, `policies_lost`, ' +
      '`no_full_backup` or `schedule_follow_up`. Null only when nothing needs following up.',
  })
  primaryReason!: BackupHealthReason | null;

  @Field(() => String, { description: 'The verdict, in a few words.' })
  headline!: string;

  @Field(() => String, { description: 'The evidence behind it.' })
  supportingMessage!: string;

  @Field(() => Tone, { description: 'How to show it.' })
  tone!: Tone;

  @Field(() => ID, {
    nullable: true,
    description: 'The relevant set: the latest that is neither archived nor a safety copy.',
  })
  latestRelevantBackupSetId!: string | null;

  @Field(() => DateTime, {
    nullable: true,
    description: "When the relevant set's content was read.",
  })
  latestRelevantCompletedAt!: Date | null;

  @Field(() => Boolean, {
    description: 'Whether the latest reading of every type of the catalog succeeded.',
  })
  coversAllPolicyTypes!: boolean;

  @Field(() => BackupSetQualitySummary, {
    nullable: true,
    description: 'The quality of the latest reading of each type, taken together.',
  })
  qualitySummary!: BackupSetQualitySummary | null;

  @Field(() => BackupFreshnessEvaluation, { description: 'Its age against the window.' })
  freshnessEvaluation!: BackupFreshnessEvaluation;

  @Field(() => BackupScheduleFollowUpEvaluation, { description: 'The state of its schedules.' })
  scheduleFollowUp!: BackupScheduleFollowUpEvaluation;

  @Field(() => Boolean, { description: 'Whether a screen may say that backups are healthy.' })
  healthyClaimAllowed!: boolean;

  @Field(() => String, { description: 'What even a healthy verdict does not prove.' })
  positiveClaimBoundary!: string;
}
