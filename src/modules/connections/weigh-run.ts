import { findPolicyType } from '../../intune';
import { OperationRunOutcome, OperationRunType, type OperationRun } from '../operations';
import { ReasonActionability, ReasonDomain, translationOf, type ReasonCode } from '../reasons';
import { ConnectionStatus, type ConnectionProfile } from './connection.entity';

export type ConnectionFacts = Pick<
  ConnectionProfile,
  | 'status'
  | 'reasonCode'
  | 'checkedAt'
  | 'connectedAt'
  | 'missingPermissions'
  | 'clientSecretExpiresAt'
>;

export type EndedRun = Pick<
  OperationRun,
  'type' | 'outcome' | 'startedAt' | 'scope' | 'missingPermissions'
> & {
  reasonCodes: readonly string[];
};

export type Refusal = Pick<ConnectionProfile, 'status' | 'missingPermissions'> & {
  reasonCode: string;
};

const { SUCCEEDED, PARTIALLY_SUCCEEDED } = OperationRunOutcome;
const { UNVERIFIED, INCOMPLETE, FAILED } = ConnectionStatus;
const { BACKUP, SCHEDULED_BACKUP, INVENTORY_SYNC, BASELINE_CAPTURE, BASELINE_COMPARE } =
  OperationRunType;
const { RESTORE_CHECKS, RESTORE_PREVIEW, RESTORE_EXECUTION } = OperationRunType;

const BACKUPS = [BACKUP, SCHEDULED_BACKUP];

/** They need no more permissions than a backup does. */
const READING_RUNS = [...BACKUPS, INVENTORY_SYNC, BASELINE_CAPTURE, BASELINE_COMPARE];

const SIGNING_IN = [...READING_RUNS, RESTORE_CHECKS, RESTORE_PREVIEW, RESTORE_EXECUTION];

/** These come after signing in, and may concern a single policy type. */
export const SHORTFALLS: readonly string[] = [
  'provider_permission_missing',
  'provider_not_licensed',
] satisfies ReasonCode[];

/** An outage or throttling says nothing about a connection. */
export function isTransient(reasonCode: string): boolean {
  return translationOf(reasonCode).actionability === ReasonActionability.RETRYABLE_TRANSIENT;
}

/** The permissions that a backup of every type lacked, which is all that are needed. Else null. */
export function allLackedBy({
  type,
  scope,
  outcome,
  missingPermissions,
}: EndedRun): string[] | null {
  const isWhole =
    BACKUPS.includes(type) && !scope && [SUCCEEDED, PARTIALLY_SUCCEEDED].includes(outcome);
  return isWhole ? (missingPermissions ?? []) : null;
}

/** What a run shows to be wrong with a connection, if that is news. It never improves the status. */
export function refusalIn(run: EndedRun, connection: ConnectionFacts): Refusal | null {
  if (!isLaterEvidence(run, connection)) return null;
  const refusals = run.reasonCodes.filter(
    (code) => translationOf(code).domain === ReasonDomain.VERIFICATION,
  );
  const ofSignIn = refusals.find((code) => !SHORTFALLS.includes(code));
  if (ofSignIn) {
    const refusal = { status: FAILED, reasonCode: ofSignIn, missingPermissions: null };
    return ofSignIn === connection.reasonCode ? null : refusal;
  }

  const [shortfall] = READING_RUNS.includes(run.type) ? refusals : [];
  if (!shortfall || connection.status === FAILED) return null;
  const known = connection.missingPermissions ?? [];
  const added = (run.missingPermissions ?? []).filter((name) => !known.includes(name));
  if (connection.status === INCOMPLETE && added.length === 0) return null;
  const missing = allLackedBy(run) ?? [...known, ...added].sort();
  const missingPermissions = missing.length > 0 ? missing : null;
  return { status: INCOMPLETE, reasonCode: shortfall, missingPermissions };
}

/** A run can show that something was mended, but only a check can tell whether all of it was. */
export function callsForCheck(run: EndedRun, connection: ConnectionFacts): boolean {
  const { type, outcome, startedAt } = run;
  const { status, checkedAt, missingPermissions, clientSecretExpiresAt: expiresAt } = connection;
  if (!SIGNING_IN.includes(type) || !isLaterEvidence(run, connection)) return false;
  if (status === UNVERIFIED) return true;
  if (![SUCCEEDED, PARTIALLY_SUCCEEDED].includes(outcome)) return false;
  const outlivesExpiry =
    expiresAt && startedAt && startedAt > expiresAt && !(checkedAt && checkedAt > expiresAt);
  if (status === FAILED || outlivesExpiry) return true;
  if (status !== INCOMPLETE || ![...BACKUPS, INVENTORY_SYNC].includes(type)) return false;
  if (!missingPermissions?.length) return outcome === SUCCEEDED;
  return missingPermissions.some((name) => didWithout(run, name));
}

/** Whether the run read types that need the permission, and did not miss it. */
function didWithout({ scope, missingPermissions }: EndedRun, permission: string): boolean {
  const needsIt = (type: string): boolean =>
    findPolicyType(type)?.permissions.read.includes(permission) ?? false;
  return !missingPermissions?.includes(permission) && (scope?.some(needsIt) ?? true);
}

/** A run that began before the latest check may have used credentials that are gone by now. */
function isLaterEvidence(
  { startedAt }: EndedRun,
  { checkedAt, connectedAt }: ConnectionFacts,
): boolean {
  return startedAt !== null && startedAt >= (checkedAt ?? connectedAt);
}
