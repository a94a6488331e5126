import { defineEnum } from '../core';

export enum FindingType {
  DRIFT = 'DRIFT',
}

defineEnum(FindingType, 'FindingType', 'What kind of check raised a finding.', {
  DRIFT: 'A tenant departs from its baseline.',
});

export enum FindingChangeKind {
  MISSING = 'MISSING',
  UNEXPECTED = 'UNEXPECTED',
  DIFFERENT = 'DIFFERENT',
}

defineEnum(FindingChangeKind, 'FindingChangeKind', 'How a policy departs from the baseline.', {
  MISSING: 'The baseline has it and the tenant does not.',
  UNEXPECTED: 'The tenant has it and the baseline does not.',
  DIFFERENT: 'Both have it, with different settings or assignments.',
});

export enum FindingSeverity {
  LOW = 'LOW',
  MEDIUM = 'MEDIUM',
  HIGH = 'HIGH',
  CRITICAL = 'CRITICAL',
}

defineEnum(
  FindingSeverity,
  'FindingSeverity',
  'How much a finding or an alert matters. Only findings fall due.',
  {
    LOW: 'Due after 30 days, unless the workspace says otherwise.',
    MEDIUM: 'Due after 14 days, unless the workspace says otherwise.',
    HIGH: 'Due after 7 days, unless the workspace says otherwise.',
    CRITICAL: 'Due after 3 days, unless the workspace says otherwise.',
  },
);

/** Least first. */
export const SEVERITIES: readonly FindingSeverity[] = Object.values(FindingSeverity);

/** Higher is graver. */
export function rankOf(severity: FindingSeverity): number {
  return SEVERITIES.indexOf(severity);
}

export enum FindingStatus {
  NEW = 'NEW',
  ACKNOWLEDGED = 'ACKNOWLEDGED',
  TRIAGED = 'TRIAGED',
  IN_PROGRESS = 'IN_PROGRESS',
  REOPENED = 'REOPENED',
  RISK_ACCEPTED = 'RISK_ACCEPTED',
  RESOLVED = 'RESOLVED',
  CLOSED = 'CLOSED',
}

defineEnum(
  FindingStatus,
  'FindingStatus',
  'Where a finding stands. All but `RISK_ACCEPTED`, `RESOLVED` and `CLOSED` are open.',
  {
    NEW: 'Nobody has looked at it.',
    ACKNOWLEDGED: 'Someone has seen it.',
    TRIAGED: 'It has been assessed and waits for work.',
    IN_PROGRESS: 'Someone is working on it.',
    REOPENED: 'It came back, grew, or was put back on the list.',
    RISK_ACCEPTED: 'An exception was approved. `governanceValidity` says whether that still holds.',
    RESOLVED: 'It was fixed. A compare that still sees the drift reopens it.',
    CLOSED: 'Set aside without a fix, or no longer part of the baseline. Further drift reopens it.',
  },
);

export const OPEN_STATUSES: readonly FindingStatus[] = [
  FindingStatus.NEW,
  FindingStatus.ACKNOWLEDGED,
  FindingStatus.TRIAGED,
  FindingStatus.IN_PROGRESS,
  FindingStatus.REOPENED,
];

export const ENDED_STATUSES: readonly FindingStatus[] = [
  FindingStatus.RESOLVED,
  FindingStatus.CLOSED,
];
