import { Tone } from '../../core';
import { DestinationKind } from '../../navigation';
import type { Viewpoint } from '../../navigation';
import { RecoveryEvidenceState } from '../../restores';
import { AttentionFamily, AttentionUrgency, TenantConcern, type Concern } from './concern.type';
import {
  artifactIn,
  backupWith,
  compareWhen,
  connectionThatIs,
  failedAlerts,
  findingsIn,
  inconclusiveCompare,
  isFailedOrStale,
  recoveryIn,
  runsIn,
  type Detector,
  type TenantVerdicts,
} from './detectors';
import { rankOfConcern } from './rank-concerns';

const { CRITICAL, HIGH, MEDIUM, SUPPORTING } = AttentionUrgency;
const { BACKUP_HEALTH, RECOVERY_EVIDENCE, GOVERNANCE, FINDINGS, COMPARE } = AttentionFamily;
const { CONNECTION, EVIDENCE, REVIEW, OPERATIONS, ALERTS } = AttentionFamily;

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
  CONNECTION_FAILED: [CONNECTION, HIGH, connectionThatIs('failed')],
  RECOVERY_WEAKENED: [RECOVERY_EVIDENCE, HIGH, recoveryIn(RecoveryEvidenceState.WEAKENED)],
  BACKUP_STALE: [BACKUP_HEALTH, HIGH, backupWith('latest_backup_stale')],
  BACKUP_DEGRADED: [BACKUP_HEALTH, HIGH, backupWith('latest_backup_degraded')],
  POLICIES_LOST: [BACKUP_HEALTH, HIGH, backupWith('policies_lost')],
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
  PERMISSION_MISSING: [CONNECTION, MEDIUM, connectionThatIs('incomplete')],
  CREDENTIAL_EXPIRING: [CONNECTION, MEDIUM, connectionThatIs('expiring')],
  NO_FULL_BACKUP: [BACKUP_HEALTH, MEDIUM, backupWith('no_full_backup')],
  OPEN_DRIFT: [
    FINDINGS,
    MEDIUM,
    findingsIn(
      'openDriftFindingsCount',
      'open drift finding',
      'The tenant departs from its baseline.',
    ),
  ],
  EXPIRING_GOVERNANCE: [
    GOVERNANCE,
    MEDIUM,
    findingsIn('expiringGovernanceCount', 'expiring risk', 'An exception is up for review.'),
  ],
  SCHEDULE_FOLLOW_UP: [BACKUP_HEALTH, MEDIUM, backupWith('schedule_follow_up')],
  FAILED_OPERATION: [OPERATIONS, MEDIUM, runsIn('failed', 'failed run')],
  OPERATION_FOLLOW_UP: [OPERATIONS, MEDIUM, runsIn('followUp', 'troubled run')],
  REVIEW_ATTENTION: [
    REVIEW,
    MEDIUM,
    artifactIn(
      'reviewTruth',
      DestinationKind.TENANT_REVIEWS,
      'Open reviews',
      'Compose it again from new evidence, or delete the draft.',
    ),
  ],
  RECOVERY_UNVALIDATED: [RECOVERY_EVIDENCE, MEDIUM, recoveryIn(RecoveryEvidenceState.UNVALIDATED)],
  DISMISSED_DRIFT: [
    FINDINGS,
    SUPPORTING,
    findingsIn(
      'dismissedDriftCount',
      'dismissed drift finding',
      'The drift was last seen present, and no exception covers it. Put it right, or reopen the finding and accept the risk.',
    ),
  ],
  // Every snapshot ages, which says nothing about the tenant as it is now.
  EVIDENCE_ATTENTION: [
    EVIDENCE,
    SUPPORTING,
    artifactIn(
      'evidenceTruth',
      DestinationKind.TENANT_EVIDENCE,
      'Open evidence',
      'Refresh that, and take a new snapshot.',
    ),
  ],
  FAILED_ALERTS: [ALERTS, SUPPORTING, failedAlerts],
  COMPARE_INCONCLUSIVE: [COMPARE, SUPPORTING, inconclusiveCompare],
};

export const FAMILY_NAMES: Record<AttentionFamily, string> = {
  BACKUP_HEALTH: 'Backups',
  CONNECTION: 'Connections',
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
  const found = Object.values(TenantConcern).flatMap((concern): Concern[] => {
    const [family, usualUrgency, detect] = RULES[concern];
    const sighting = detect(verdicts, viewpoint);
    if (!sighting) return [];
    const urgency = sighting.isSupporting ? SUPPORTING : usualUrgency;
    const {
      title,
      body,
      destination,
      count = 1,
      tone = TONES[urgency],
      supportingMessage = null,
    } = sighting;
    const badge = FAMILY_NAMES[family];
    return [
      { concern, family, urgency, count, badge, tone, title, body, supportingMessage, destination },
    ];
  });
  return found.sort((a, b) => rankOfConcern(a) - rankOfConcern(b));
}
