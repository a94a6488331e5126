import { counted } from '../../../platform/wording';
import { failedDeliveriesDestination, RECENT_FAILURE_DAYS } from '../../alerts';
import { actionTargetOf } from '../../backup-health';
import type { BackupHealthReason, TenantBackupHealthAssessment } from '../../backup-health';
import { GovernanceActionTarget, GovernanceStateFamily } from '../../baselines';
import type { TenantGovernanceAggregate } from '../../baselines';
import { Tone, type TenantOwned } from '../../core';
import { findingsDestination, type FindingCountName } from '../../findings';
import { buildDestination, DestinationKind } from '../../navigation';
import type { Destination, Viewpoint } from '../../navigation';
import { runsDestination } from '../../operations';
import { RecoveryEvidenceState, type TenantRecoveryEvidence } from '../../restores';
import { ArtifactActionability, type TenantReviewStanding } from '../../reviews';
import { AttentionFamily, AttentionUrgency, TenantConcern, type Concern } from './concern.type';
import { COUNTED_RUNS, type RunCountName, type RunCounts } from './run-counts.loader';

export interface TenantVerdicts {
  place: TenantOwned;
  backup: TenantBackupHealthAssessment;
  recovery: TenantRecoveryEvidence;
  governance: TenantGovernanceAggregate;
  reviews: TenantReviewStanding;
  runs: RunCounts;
  /** Null for a viewer who may not read alerts. */
  failedAlertCount: number | null;
}

interface Sighting {
  title: string;
  body: string;
  supportingMessage?: string;
  /** The tone of the verdict behind it. Without one, the urgency decides. */
  tone?: Tone;
  destination: Destination;
}

type Assessment = TenantGovernanceAggregate['summaryAssessment'];

type Detector = (verdicts: TenantVerdicts, viewpoint: Viewpoint) => Sighting | null;

const { CRITICAL, HIGH, MEDIUM, SUPPORTING } = AttentionUrgency;
const { BACKUP_HEALTH, RECOVERY_EVIDENCE, GOVERNANCE, FINDINGS, COMPARE } = AttentionFamily;
const { EVIDENCE, REVIEW, OPERATIONS, ALERTS } = AttentionFamily;

const RULES: Record<TenantConcern, [AttentionFamily, AttentionUrgency, Detector]> = {
  BACKUP_ABSENT: [BACKUP_HEALTH, CRITICAL, backupWith('no_backup_basis')],
  LAPSED_GOVERNANCE: [
    GOVERNANCE,
    CRITICAL,
    findingsIn('lapsedGovernanceCount', 'lapsed risk', 'No valid exception covers the drift.'),
  ],
  OVERDUE_FINDINGS: [
    FINDINGS,
    CRITICAL,
    findingsIn('overdueOpenFindingsCount', 'overdue finding', 'The due date has passed.'),
  ],
  RECOVERY_WEAKENED: [RECOVERY_EVIDENCE, HIGH, recoveryIn(RecoveryEvidenceState.WEAKENED)],
  BACKUP_STALE: [BACKUP_HEALTH, HIGH, backupWith('latest_backup_stale')],
  BACKUP_DEGRADED: [BACKUP_HEALTH, HIGH, backupWith('latest_backup_degraded')],
  HIGH_SEVERITY_FINDINGS: [
    FINDINGS,
    HIGH,
    findingsIn(
      'highSeverityActiveFindingsCount',
      'high-severity finding',
      'Drift of high or critical severity is still open.',
    ),
  ],
  COMPARE_ATTENTION: [COMPARE, HIGH, compareWhen('settledAssessment', isFailedOrStale)],
  OPEN_DRIFT: [
    FINDINGS,
    MEDIUM,
    findingsIn('openDriftFindingsCount', 'open drift finding', 'It departs from its baseline.'),
  ],
  EXPIRING_GOVERNANCE: [
    GOVERNANCE,
    MEDIUM,
    findingsIn('expiringGovernanceCount', 'expiring risk', 'An exception is up for review.'),
  ],
  SCHEDULE_FOLLOW_UP: [BACKUP_HEALTH, MEDIUM, backupWith('schedule_follow_up')],
  FAILED_OPERATION: [
    OPERATIONS,
    MEDIUM,
    runsIn('failed', 'failed run', 'No later run of the same type has succeeded.'),
  ],
  OPERATION_FOLLOW_UP: [
    OPERATIONS,
    MEDIUM,
    runsIn('followUp', 'troubled run', 'Work has stalled, or ended with a warning.'),
  ],
  REVIEW_ATTENTION: [
    REVIEW,
    MEDIUM,
    artifactIn('reviewTruth', DestinationKind.TENANT_REVIEWS, 'Open reviews'),
  ],
  RECOVERY_UNVALIDATED: [RECOVERY_EVIDENCE, MEDIUM, recoveryIn(RecoveryEvidenceState.UNVALIDATED)],
  // Every snapshot ages, which says nothing about the tenant as it is now.
  EVIDENCE_ATTENTION: [
    EVIDENCE,
    SUPPORTING,
    artifactIn('evidenceTruth', DestinationKind.TENANT_EVIDENCE, 'Open evidence'),
  ],
  FAILED_ALERTS: [ALERTS, SUPPORTING, failedAlerts],
  COMPARE_INCONCLUSIVE: [COMPARE, SUPPORTING, inconclusiveCompare],
};

export const FAMILY_NAMES: Record<AttentionFamily, string> = {
  BACKUP_HEALTH: 'Backups',
  RECOVERY_EVIDENCE: 'Recovery',
  GOVERNANCE: 'Governance',
  FINDINGS: 'Findings',
  COMPARE: 'Baseline',
  EVIDENCE: 'Evidence',
  REVIEW: 'Reviews',
  OPERATIONS: 'Operations',
  ALERTS: 'Alerts',
};

const TONES: Record<AttentionUrgency, Tone> = {
  CRITICAL: Tone.DANGER,
  HIGH: Tone.DANGER,
  MEDIUM: Tone.WARNING,
  SUPPORTING: Tone.WARNING,
};

/** Gravest first. It ranks what the lower modules have judged, and judges nothing again. */
export function findConcerns(verdicts: TenantVerdicts, viewpoint: Viewpoint): Concern[] {
  return Object.values(TenantConcern).flatMap((concern) => {
    const [family, urgency, detect] = RULES[concern];
    const sighting = detect(verdicts, viewpoint);
    if (!sighting) return [];
    const { title, body, destination, tone = TONES[urgency], supportingMessage = null } = sighting;
    const badge = FAMILY_NAMES[family];
    return { concern, family, urgency, badge, tone, title, body, supportingMessage, destination };
  });
}

function backupWith(reason: BackupHealthReason): Detector {
  return ({ backup }, viewpoint) => {
    if (backup.primaryReason !== reason) return null;
    return {
      title: backup.headline,
      body: backup.supportingMessage,
      supportingMessage: backup.positiveClaimBoundary,
      tone: backup.tone,
      destination: actionTargetOf(viewpoint, backup),
    };
  };
}

function recoveryIn(state: RecoveryEvidenceState): Detector {
  return ({ recovery }) => {
    if (recovery.state !== state) return null;
    const { headline, summary, claimBoundary, tone, destination } = recovery;
    return { title: headline, body: summary, supportingMessage: claimBoundary, tone, destination };
  };
}

function findingsIn(count: FindingCountName, noun: string, body: string): Detector {
  return ({ governance, place }, viewpoint) => {
    if (governance[count] === 0) return null;
    const destination = findingsDestination(viewpoint, place, count, `Review ${noun}s`);
    return { title: counted(governance[count], noun), body, destination };
  };
}

function runsIn(count: RunCountName, noun: string, body: string): Detector {
  return ({ runs, place }, viewpoint) => {
    if (runs[count] === 0) return null;
    const destination = runsDestination(viewpoint, `Review ${noun}s`, place, COUNTED_RUNS[count]);
    return { title: counted(runs[count], noun), body, destination };
  };
}

function failedAlerts(verdicts: TenantVerdicts, viewpoint: Viewpoint): Sighting | null {
  const { failedAlertCount, place } = verdicts;
  if (!failedAlertCount) return null;
  return {
    title: counted(failedAlertCount, 'undelivered alert'),
    body: `Delivery failed within the last ${RECENT_FAILURE_DAYS} days.`,
    destination: failedDeliveriesDestination(viewpoint, place, 'Review undelivered alerts'),
  };
}

function compareWhen(
  assessment: 'summaryAssessment' | 'settledAssessment',
  applies: (assessment: Assessment) => boolean,
): Detector {
  return ({ governance, place }, viewpoint) => {
    if (!applies(governance[assessment])) return null;
    const { headline, supportingMessage, tone, nextAction } = governance[assessment];
    const destination =
      nextAction.kind === DestinationKind.OPERATION_DETAIL
        ? buildDestination(viewpoint, {
            kind: DestinationKind.BASELINE_COMPARE_LANDING,
            label: nextAction.label,
            reason: nextAction.reason,
            place,
          })
        : nextAction;
    return { title: headline, body: supportingMessage, tone, destination };
  };
}

/** A tenant has one compare posture, and one under way does not replace a failed or stale one. */
function inconclusiveCompare(verdicts: TenantVerdicts, viewpoint: Viewpoint): Sighting | null {
  if (isFailedOrStale(verdicts.governance.settledAssessment)) return null;
  return compareWhen('summaryAssessment', isInconclusive)(verdicts, viewpoint);
}

/** Action that findings call for has its own concerns. */
function isFailedOrStale({ stateFamily, nextActionTarget }: Assessment): boolean {
  return (
    stateFamily === GovernanceStateFamily.STALE ||
    (stateFamily === GovernanceStateFamily.ACTION_REQUIRED &&
      nextActionTarget !== GovernanceActionTarget.FINDINGS)
  );
}

function isInconclusive({ stateFamily, reasonCode }: Assessment): boolean {
  const { UNAVAILABLE, IN_PROGRESS, CAUTION } = GovernanceStateFamily;
  const hasOwnConcern = reasonCode === 'expiring_governance';
  return [UNAVAILABLE, IN_PROGRESS, CAUTION].includes(stateFamily) && !hasOwnConcern;
}

function artifactIn(
  artifact: 'evidenceTruth' | 'reviewTruth',
  kind: DestinationKind,
  label: string,
): Detector {
  return ({ reviews, place }, viewpoint) => {
    const truth = reviews[artifact];
    if (truth?.actionability !== ArtifactActionability.REQUIRED) return null;
    const destination = buildDestination(viewpoint, { kind, label, place });
    return { title: truth.primaryLabel, body: truth.primaryExplanation, destination };
  };
}
