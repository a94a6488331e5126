import { POLICY_TYPES } from '../../intune';
import { HOUR, shift } from '../../platform/clock';
import { BackupSetQualitySummary, backupSets, summariseBasis, type PolicyLoss } from '../backups';
import { Tone, type TenantOwned } from '../core';
import { ScheduleConcern } from '../schedules';
import { BackupPosture, TenantBackupHealthAssessment } from './backup-health.type';
import {
  degradedProblem,
  lossProblem,
  narrowProblem,
  NO_BACKUP,
  scheduleProblem,
  staleProblem,
} from './backup-problems';
import {
  describeCoverage,
  failedTypesOf,
  readTypesOf,
  skippedTypeCount,
  uncoveredTypeCount,
  type AssessedPart,
} from './describe-basis';
import { summariseSchedules, type EnabledSchedule } from './summarise-schedules';

/** How long past the window a backup may wait for its schedule, and how soon that must be due. */
const SCHEDULE_ALLOWANCE = 2 * HOUR;

export interface HealthFacts extends TenantOwned {
  /** The latest reading of each type: an older, better one must not calm the verdict. */
  basis: readonly AssessedPart[];
  losses: readonly PolicyLoss[];
  schedules: readonly EnabledSchedule[];
  isConnected: boolean;
  /** Its connection is known not to work, so no schedule is about to refresh anything. */
  hasFailedConnection: boolean;
  freshnessHours: number;
  now: Date;
}

const HEALTHY = {
  headline: 'Latest backup is recent, with no degradation found',
  tone: Tone.SUCCESS,
};

const CLAIM_BOUNDARY =
  'Backup health describes the age and quality of the latest backup. It does not show that a ' +
  'restore would succeed, or that the tenant could be recovered.';

export function assessHealth(facts: HealthFacts): TenantBackupHealthAssessment {
  const { workspaceId, tenantId, basis, now } = facts;
  const [latest] = basis;
  const cutoffAt = shift(now, -facts.freshnessHours * HOUR);
  const ageing = basis.filter((part) => part === latest || typesThatAge(part, facts).length > 0);
  const stale = ageing.filter(({ set }) => set.completedAt < cutoffAt);
  const staleTypes = stale.flatMap((part) => typesThatAge(part, facts));
  const quality = latest ? summariseBasis(basis) : null;
  const scheduleFollowUp = summariseSchedules(facts.schedules);

  const isAwaitingSchedule =
    stale.length > 0 && stale.every((part) => isAwaited(part, facts, cutoffAt));
  const isPressinglyStale = stale.length > 0 && !isAwaitingSchedule;
  const isSound = quality !== null && !isPressinglyStale && !quality.hasDegradations;
  const problems = [
    !latest && NO_BACKUP,
    stale.length > 0 && staleProblem(basis, stale, staleTypes, now),
    !isPressinglyStale && quality?.hasDegradations && degradedProblem(basis, quality),
    lossProblem(facts.losses),
    // These never change the posture, and speak only where the backup gives no graver reason.
    isSound && scheduleProblem(scheduleFollowUp, facts.schedules),
    isSound && facts.isConnected && !basis.some(({ set }) => set.isFull) && narrowProblem(basis),
  ].flatMap((problem) => problem || []);

  const [primary] = problems;
  const { headline, tone } = primary ?? HEALTHY;
  const sentences = [
    primary?.message,
    (stale.length === 0 || quality?.hasDegradations) && quality?.summaryMessage,
    describeCoverage(basis),
    ...problems.filter(({ reason }) => reason === 'policies_lost').map(({ message }) => message),
    scheduleFollowUp.summaryMessage,
  ].filter((sentence) => typeof sentence === 'string');

  return {
    workspaceId,
    tenantId,
    problems,
    isAwaitingSchedule,
    uncoveredTypeCount: uncoveredTypeCount(basis),
    skippedTypeCount: skippedTypeCount(basis),
    posture: postureOf(quality, stale.length > 0),
    primaryReason: primary?.reason ?? null,
    headline,
    tone,
    supportingMessage: withoutRepeats(sentences).join(' '),
    latestRelevantBackupSetId: latest ? backupSets.globalId(latest.set.id) : null,
    latestRelevantCompletedAt: latest?.set.completedAt ?? null,
    coversAllPolicyTypes: readTypesOf(basis).length === POLICY_TYPES.length,
    qualitySummary: quality,
    freshnessEvaluation: {
      latestCompletedAt: ageing.at(-1)?.set.completedAt ?? null,
      cutoffAt,
      isFresh: latest !== undefined && stale.length === 0,
      policySource: 'configured_window',
    },
    scheduleFollowUp,
    healthyClaimAllowed: problems.length === 0,
    positiveClaimBoundary: CLAIM_BOUNDARY,
  };
}

function postureOf(quality: BackupSetQualitySummary | null, isStale: boolean): BackupPosture {
  if (!quality) return BackupPosture.ABSENT;
  if (isStale) return BackupPosture.STALE;
  return quality.hasDegradations ? BackupPosture.DEGRADED : BackupPosture.HEALTHY;
}

/** An export cannot show that a type is empty, so without a connection nothing could refresh one. */
function typesThatAge(part: AssessedPart, { isConnected }: HealthFacts): string[] {
  const canRefresh = (type: string): boolean => isConnected || type in part.set.itemCountsByType;
  return [...part.readTypes.filter(canRefresh), ...failedTypesOf(part)];
}

/** A daily backup is a little over a day old just before each run, and must not flap for it. */
function isAwaited(part: AssessedPart, facts: HealthFacts, cutoffAt: Date): boolean {
  const { schedules, isConnected, now } = facts;
  if (!isConnected || facts.hasFailedConnection) return false;
  if (part.set.completedAt <= shift(cutoffAt, -SCHEDULE_ALLOWANCE)) return false;
  const soon = shift(now, SCHEDULE_ALLOWANCE);
  const coming = schedules.filter(
    ({ isUnderWay, nextRunAt, concerns }) =>
      !concerns.includes(ScheduleConcern.OVERDUE) &&
      (isUnderWay || (nextRunAt !== null && nextRunAt <= soon)),
  );
  return (
    coming.length > 0 &&
    typesThatAge(part, facts).every((type) =>
      coming.some(({ policyTypes }) => policyTypes?.includes(type) ?? true),
    )
  );
}

/** A problem's message may already hold a sentence that the others would add. */
function withoutRepeats(sentences: readonly string[]): string[] {
  return sentences.filter(
    (sentence, index) => !sentences.slice(0, index).some((earlier) => earlier.includes(sentence)),
  );
}
