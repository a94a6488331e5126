import { findPolicyType, POLICY_TYPES } from '../../intune';
import { HOUR, shift } from '../../platform/clock';
import { counted } from '../../platform/wording';
import { backupSets, type BackupSet, type BackupSetQualitySummary } from '../backups';
import { Tone, type TenantOwned } from '../core';
import { BackupPosture } from './backup-health.type';
import type { BackupHealthReason, TenantBackupHealthAssessment } from './backup-health.type';
import { summariseSchedules, type EnabledSchedule } from './summarise-schedules';

export interface BackupBasis {
  set: Pick<BackupSet, 'id' | 'completedAt' | 'policyTypes'>;
  quality: BackupSetQualitySummary;
}

export interface HealthFacts extends TenantOwned {
  /** The relevant backup alone: an older, better one must not calm the verdict. */
  basis: BackupBasis | null;
  schedules: readonly EnabledSchedule[];
  freshnessHours: number;
  now: Date;
}

interface Verdict {
  primaryReason: BackupHealthReason | null;
  headline: string;
  tone: Tone;
}

const VERDICTS: Record<BackupPosture, Verdict> = {
  ABSENT: { primaryReason: 'no_backup_basis', headline: 'No usable backup', tone: Tone.DANGER },
  STALE: {
    primaryReason: 'latest_backup_stale',
    headline: 'Latest backup is stale',
    tone: Tone.WARNING,
  },
  DEGRADED: {
    primaryReason: 'latest_backup_degraded',
    headline: 'Latest backup is degraded',
    tone: Tone.WARNING,
  },
  HEALTHY: {
    primaryReason: null,
    headline: 'Latest backup is recent, with no degradation found',
    tone: Tone.SUCCESS,
  },
};

/** Schedules never improve a posture, and speak first only when the backup gives no reason. */
const SCHEDULE_FOLLOW_UP: Verdict = {
  primaryReason: 'schedule_follow_up',
  headline: 'Backup schedules need follow-up',
  tone: Tone.WARNING,
};

const CLAIM_BOUNDARY =
  'Backup health describes the age and quality of the latest backup. It does not show that a ' +
  'restore would succeed, or that the tenant could be recovered.';

export function assessHealth(facts: HealthFacts): TenantBackupHealthAssessment {
  const { workspaceId, tenantId, basis } = facts;
  const cutoffAt = shift(facts.now, -facts.freshnessHours * HOUR);
  const latestCompletedAt = basis?.set.completedAt ?? null;
  const isFresh = latestCompletedAt !== null && latestCompletedAt >= cutoffAt;
  const posture = postureOf(basis, isFresh);
  const scheduleFollowUp = summariseSchedules(facts.schedules);
  const onlySchedules = posture === BackupPosture.HEALTHY && scheduleFollowUp.needsFollowUp;
  const verdict = onlySchedules ? SCHEDULE_FOLLOW_UP : VERDICTS[posture];
  const messages = [explain(facts, isFresh), scheduleFollowUp.summaryMessage];

  return {
    workspaceId,
    tenantId,
    posture,
    ...verdict,
    supportingMessage: messages.filter(Boolean).join(' '),
    latestRelevantBackupSetId: basis && backupSets.globalId(basis.set.id),
    latestRelevantCompletedAt: latestCompletedAt,
    coversAllPolicyTypes: basis !== null && coveredTypeCount(basis) === POLICY_TYPES.length,
    qualitySummary: basis?.quality ?? null,
    freshnessEvaluation: {
      latestCompletedAt,
      cutoffAt,
      isFresh,
      policySource: 'configured_window',
    },
    scheduleFollowUp,
    healthyClaimAllowed: verdict.primaryReason === null,
    positiveClaimBoundary: CLAIM_BOUNDARY,
  };
}

function postureOf(basis: BackupBasis | null, isFresh: boolean): BackupPosture {
  if (!basis) return BackupPosture.ABSENT;
  if (!isFresh) return BackupPosture.STALE;
  return basis.quality.hasDegradations ? BackupPosture.DEGRADED : BackupPosture.HEALTHY;
}

function coveredTypeCount({ set }: BackupBasis): number {
  return set.policyTypes.filter((key) => findPolicyType(key)).length;
}

function explain({ basis, freshnessHours }: HealthFacts, isFresh: boolean): string {
  if (!basis) return 'This tenant has no completed backup to restore from.';
  const covered = coveredTypeCount(basis);
  const sentences = [
    isFresh ? '' : `It is more than ${counted(freshnessHours, 'hour')} old.`,
    isFresh || basis.quality.hasDegradations ? basis.quality.summaryMessage : '',
    covered < POLICY_TYPES.length
      ? `It covers only ${covered} of ${POLICY_TYPES.length} policy types.`
      : '',
  ];
  return sentences.filter(Boolean).join(' ');
}
