import type { AlertDeliveryStatus } from '../../alerts';
import type { BackupHealthReason, BackupPosture } from '../../backup-health';
import type { GovernanceStateFamily } from '../../baselines';
import type { ConnectionStatus } from '../../connections';
import { Tone, type Badge, type Role } from '../../core';
import type { FindingSeverity } from '../../findings';
import type { RecoveryEvidenceState, RestoreResultState } from '../../restores';
import type { TenantConcern } from '../standing/concern.type';

const { NEUTRAL, INFO, SUCCESS, WARNING, DANGER } = Tone;

/** Worst first, as are the other tables that triage offers as filters. */
export const POSTURE_BADGES: Record<BackupPosture, Badge> = {
  ABSENT: { label: 'Absent', tone: DANGER },
  STALE: { label: 'Stale', tone: WARNING },
  DEGRADED: { label: 'Degraded', tone: WARNING },
  HEALTHY: { label: 'Healthy', tone: SUCCESS },
};

/** What stands in place of "Healthy" while that claim is withheld. */
export const WITHHELD_LABELS: Partial<Record<BackupHealthReason, string>> = {
  policies_lost: 'Policies lost',
  no_full_backup: 'Some types only',
  schedule_follow_up: 'Check schedule',
};

export const RECOVERY_LABELS: Record<RecoveryEvidenceState, string> = {
  WEAKENED: 'Weakened',
  UNVALIDATED: 'Unvalidated',
  NO_RECENT_ISSUES_VISIBLE: 'No recent issues',
};

export const COMPARE_LABELS: Record<GovernanceStateFamily, string> = {
  ACTION_REQUIRED: 'Action required',
  STALE: 'Stale',
  CAUTION: 'Caution',
  UNAVAILABLE: 'No result',
  IN_PROGRESS: 'Comparing',
  POSITIVE: 'No open drift',
};

export const CONCERN_LABELS: Record<TenantConcern, string> = {
  BACKUP_ABSENT: 'No backup',
  LAPSED_GOVERNANCE: 'Lapsed risk',
  OVERDUE_FINDINGS: 'Overdue findings',
  CONNECTION_FAILED: 'Failed connection',
  RECOVERY_WEAKENED: 'Weakened recovery',
  BACKUP_STALE: 'Stale backup',
  BACKUP_DEGRADED: 'Degraded backup',
  POLICIES_LOST: 'Lost policies',
  HIGH_SEVERITY_FINDINGS: 'Severe findings',
  COMPARE_ATTENTION: 'Failed or stale compare',
  PERMISSION_MISSING: 'Missing permissions',
  CREDENTIAL_EXPIRING: 'Expiring credential',
  NO_FULL_BACKUP: 'No full backup',
  OPEN_DRIFT: 'Open drift',
  EXPIRING_GOVERNANCE: 'Expiring risk',
  SCHEDULE_FOLLOW_UP: 'Schedule to follow up',
  FAILED_OPERATION: 'Failed run',
  OPERATION_FOLLOW_UP: 'Troubled run',
  REVIEW_ATTENTION: 'Unpublishable review',
  RECOVERY_UNVALIDATED: 'Unvalidated recovery',
  DISMISSED_DRIFT: 'Dismissed drift',
  EVIDENCE_ATTENTION: 'Gaps in evidence',
  FAILED_ALERTS: 'Undelivered alerts',
  COMPARE_INCONCLUSIVE: 'No conclusive compare',
};

export const RESTORE_RESULT_LABELS: Record<RestoreResultState, string> = {
  NOT_EXECUTED: 'No result',
  COMPLETED: 'Completed',
  COMPLETED_WITH_FOLLOW_UP: 'Needs follow-up',
  PARTIAL: 'Partial',
  FAILED: 'Failed',
};

export const SEVERITY_BADGES: Record<FindingSeverity, Badge> = {
  LOW: { label: 'Low', tone: NEUTRAL },
  MEDIUM: { label: 'Medium', tone: WARNING },
  HIGH: { label: 'High', tone: DANGER },
  CRITICAL: { label: 'Critical', tone: DANGER },
};

export const DELIVERY_BADGES: Record<AlertDeliveryStatus, Badge> = {
  PENDING: { label: 'Pending', tone: INFO },
  RETRYING: { label: 'Retrying', tone: WARNING },
  DELIVERED: { label: 'Delivered', tone: SUCCESS },
  FAILED: { label: 'Failed', tone: DANGER },
};

export const CONNECTION_BADGES: Record<ConnectionStatus, Badge> = {
  UNVERIFIED: { label: 'Not checked', tone: NEUTRAL },
  VERIFIED: { label: 'Verified', tone: SUCCESS },
  INCOMPLETE: { label: 'Incomplete', tone: WARNING },
  FAILED: { label: 'Failed', tone: DANGER },
};

export const ROLE_LABELS: Record<Role, string> = {
  GUEST: 'Guest',
  READER: 'Reader',
  OPERATOR: 'Operator',
  MANAGER: 'Manager',
  OWNER: 'Owner',
};
