import type { BackupSource } from '../../backups';
import type { Tone } from '../../core';
import type { FindingChangeKind, FindingSeverity, FindingStatus } from '../../findings';
import type { GovernanceValidity } from '../../findings';
import type { CoverageState } from '../../inventory';
import type { RestoreResultState } from '../../restores';

export const BACKUPS_KEPT = 30;
export const RESTORES_KEPT = 30;
export const OPERATION_DAYS = 30;

/**
 * The rows that a snapshot freezes, and all that a pack can show. They go to the customer, so there
 * is no place in them for a setting's path or value, an error's text, or the name of a baseline or
 * a backup. Times are ISO 8601.
 */
export interface EvidenceTables {
  /** Newest first. */
  backups: BackupRow[];
  coverage: CoverageRow[];
  /** The open ones, gravest first. */
  findings: FindingRow[];
  acceptedRisks: AcceptedRiskRow[];
  restores: RestoreRow[];
  operations: OperationRow[];
}

export interface BackupRow {
  completedAt: string;
  source: BackupSource;
  policyCount: number;
  degradedCount: number;
  unreadTypeCount: number;
  isDegraded: boolean;
}

export interface CoverageRow {
  policyType: string;
  state: CoverageState;
  /** Null unless the type was listed. */
  policyCount: number | null;
  reason: string | null;
  /** Listed in full, unlicensed, or left out on purpose. */
  isAccountedFor: boolean;
}

export interface DriftRow {
  policyName: string;
  policyType: string;
  changeKind: FindingChangeKind;
  severity: FindingSeverity;
}

export interface FindingRow extends DriftRow {
  status: FindingStatus;
  changeCount: number;
  firstSeenAt: string;
  dueAt: string;
  isOverdue: boolean;
}

export interface AcceptedRiskRow extends DriftRow {
  validity: GovernanceValidity;
  /** The rest is null where the approval was taken back. */
  reason: string | null;
  approvedBy: string | null;
  expiresAt: string | null;
}

export interface RestoreRow {
  completedAt: string;
  result: RestoreResultState;
  tone: Tone;
  policyCount: number;
  summary: string;
}

export interface OperationRow {
  operation: string;
  total: number;
  succeeded: number;
  partlySucceeded: number;
  failedOrBlocked: number;
  latestSucceeded: boolean;
}
