// Badges that take more than one fact, because the plain state alone would read too calm.
import { Tone, type Badge } from '../../core';
import { ENDED_STATUSES, FindingStatus, type GovernanceValidity } from '../../findings';
import { OperationRunStatus, OUTCOME_BADGES, STATUS_BADGES } from '../../operations';
import type { OperationRun } from '../../operations';
import { RestoreItemOutcome, RestoreVerification, type RestoreItem } from '../../restores';
import type { ScheduleConcern } from '../../schedules';

const { NEUTRAL, INFO, SUCCESS, WARNING, DANGER } = Tone;

export function runBadgeOf(run: Pick<OperationRun, 'status' | 'outcome'>, isStale: boolean): Badge {
  if (run.status === OperationRunStatus.COMPLETED) return OUTCOME_BADGES[run.outcome];
  return isStale ? { label: 'Stalled', tone: WARNING } : STATUS_BADGES[run.status];
}

const FINDING_BADGES: Record<FindingStatus, Badge> = {
  NEW: { label: 'New', tone: WARNING },
  ACKNOWLEDGED: { label: 'Acknowledged', tone: INFO },
  TRIAGED: { label: 'Triaged', tone: INFO },
  IN_PROGRESS: { label: 'In progress', tone: INFO },
  REOPENED: { label: 'Reopened', tone: WARNING },
  RISK_ACCEPTED: { label: 'Risk accepted', tone: NEUTRAL },
  RESOLVED: { label: 'Resolved', tone: NEUTRAL },
  CLOSED: { label: 'Closed', tone: NEUTRAL },
};

const VALIDITY_BADGES: Record<GovernanceValidity, Badge> = {
  VALID: FINDING_BADGES[FindingStatus.RISK_ACCEPTED],
  EXPIRING: { label: 'Risk accepted, expiring', tone: WARNING },
  LAPSED: { label: 'Risk accepted, lapsed', tone: DANGER },
};

export function findingBadgeOf(facts: {
  status: FindingStatus;
  isOverdue: boolean;
  isStillPresent: boolean;
  validity: GovernanceValidity | null;
}): Badge {
  if (facts.validity) return VALIDITY_BADGES[facts.validity];
  const badge = FINDING_BADGES[facts.status];
  if (facts.isStillPresent && ENDED_STATUSES.includes(facts.status)) {
    return { label: `${badge.label}, drift still present`, tone: WARNING };
  }
  return facts.isOverdue ? { label: `${badge.label}, overdue`, tone: DANGER } : badge;
}

const SCHEDULE_LABELS: Record<ScheduleConcern, string> = {
  OVERDUE: 'Overdue',
  LAST_RUN_UNSUCCESSFUL: 'Last run fell short',
  NEVER_SUCCESSFUL: 'Never succeeded',
};

export function scheduleBadgeOf(isEnabled: boolean, [concern]: readonly ScheduleConcern[]): Badge {
  if (concern) return { label: SCHEDULE_LABELS[concern], tone: WARNING };
  return { label: isEnabled ? 'Enabled' : 'Disabled', tone: NEUTRAL };
}

const ITEM_BADGES: Record<RestoreItemOutcome, Badge> = {
  PENDING: { label: 'Pending', tone: NEUTRAL },
  WRITING: { label: 'Writing', tone: INFO },
  APPLIED: { label: 'Written, not verified', tone: WARNING },
  UNCHANGED: { label: 'Unchanged', tone: NEUTRAL },
  SIMULATED: { label: 'Simulated', tone: NEUTRAL },
  SKIPPED: { label: 'Skipped', tone: WARNING },
  MANUAL: { label: 'To do by hand', tone: WARNING },
  REFUSED: { label: 'Refused', tone: DANGER },
  FAILED: { label: 'Failed', tone: DANGER },
  INTERRUPTED: { label: 'Interrupted', tone: DANGER },
  NOT_ATTEMPTED: { label: 'Not attempted', tone: WARNING },
};

export function restoreItemBadgeOf(
  item: Pick<RestoreItem, 'outcome' | 'verification'>,
  needsFollowUp: boolean,
): Badge {
  if (item.outcome !== RestoreItemOutcome.APPLIED) return ITEM_BADGES[item.outcome];
  if (item.verification === RestoreVerification.DIFFERS) {
    return { label: 'Written, but differs', tone: WARNING };
  }
  if (item.verification !== RestoreVerification.VERIFIED) return ITEM_BADGES.APPLIED;
  return needsFollowUp
    ? { label: 'Written, needs follow-up', tone: WARNING }
    : { label: 'Verified', tone: SUCCESS };
}

export function qualityBadgeOf(quality: { hasDegradations: boolean; tone: Tone }): Badge {
  return { label: quality.hasDegradations ? 'Degraded' : 'No degradation', tone: quality.tone };
}
