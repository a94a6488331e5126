import { ENDED_STATUSES, FindingStatus } from './finding-states';

const { ACKNOWLEDGED, TRIAGED, IN_PROGRESS, REOPENED, RISK_ACCEPTED, RESOLVED, CLOSED } =
  FindingStatus;

/** RISK_ACCEPTED is no target here: only an approved exception leads to it. */
const BY_HAND: Record<FindingStatus, readonly FindingStatus[]> = {
  NEW: [ACKNOWLEDGED, TRIAGED, IN_PROGRESS, RESOLVED, CLOSED],
  REOPENED: [ACKNOWLEDGED, TRIAGED, IN_PROGRESS, RESOLVED, CLOSED],
  ACKNOWLEDGED: [TRIAGED, IN_PROGRESS, RESOLVED, CLOSED],
  TRIAGED: [IN_PROGRESS, RESOLVED, CLOSED],
  IN_PROGRESS: [TRIAGED, RESOLVED, CLOSED],
  RISK_ACCEPTED: [REOPENED],
  RESOLVED: [REOPENED],
  CLOSED: [REOPENED],
};

export interface Standing {
  status: FindingStatus;
  isStillPresent: boolean;
}

/** Where a person may move a finding. One whose drift is gone has nothing to reopen. */
export function nextStatusesOf({ status, isStillPresent }: Standing): readonly FindingStatus[] {
  return isStillPresent ? BY_HAND[status] : [];
}

/** Why seeing its drift again reopens a finding, or null if it does not. */
export function reasonToReopen(finding: Standing, hasGrown: boolean): string | null {
  const { status, isStillPresent } = finding;
  if (ENDED_STATUSES.includes(status) && !isStillPresent) return 'The drift has returned.';
  if (status === RESOLVED) return 'It was marked as resolved, but the drift is still there.';
  if (status === CLOSED && hasGrown) return 'The policy has drifted further since it was closed.';
  if (status === RISK_ACCEPTED && hasGrown) return 'The policy has drifted past what was accepted.';
  return null;
}
