import { OperationRunOutcome, OperationRunType, type OperationRun } from '../operations';
import { ReasonDomain, translationOf, type ReasonCode } from '../reasons';
import { ConnectionStatus, type ConnectionProfile } from './connection.entity';

export type ConnectionFacts = Pick<
  ConnectionProfile,
  'status' | 'reasonCode' | 'checkedAt' | 'connectedAt' | 'missingPermissions'
>;

export type EndedRun = Pick<
  OperationRun,
  'type' | 'outcome' | 'startedAt' | 'missingPermissions'
> & {
  reasonCodes: readonly string[];
};

export type Refusal = Pick<ConnectionProfile, 'status' | 'missingPermissions'> & {
  reasonCode: string;
};

const { SUCCEEDED, PARTIALLY_SUCCEEDED } = OperationRunOutcome;
const { UNVERIFIED, INCOMPLETE, FAILED } = ConnectionStatus;
const { BACKUP, SCHEDULED_BACKUP, INVENTORY_SYNC } = OperationRunType;

/** They always call Microsoft, and need just what a check looks for. */
const READING_RUNS = [BACKUP, SCHEDULED_BACKUP, INVENTORY_SYNC];

/** These come after signing in, and may concern a single policy type. */
const SHORTFALLS: readonly string[] = [
  'provider_permission_missing',
  'provider_not_licensed',
] satisfies ReasonCode[];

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
  const missing = [...new Set([...known, ...(run.missingPermissions ?? [])])].sort();
  if (connection.status === INCOMPLETE && missing.length === known.length) return null;
  const missingPermissions = missing.length > 0 ? missing : null;
  return { status: INCOMPLETE, reasonCode: shortfall, missingPermissions };
}

/** A run can show that something was mended, but only a check can tell whether all of it was. */
export function callsForCheck(run: EndedRun, connection: ConnectionFacts): boolean {
  if (!READING_RUNS.includes(run.type) || !isLaterEvidence(run, connection)) return false;
  if (connection.status === UNVERIFIED) return true;
  if (connection.status === INCOMPLETE) return run.outcome === SUCCEEDED;
  return connection.status === FAILED && [SUCCEEDED, PARTIALLY_SUCCEEDED].includes(run.outcome);
}

/** A run that began before the latest check may have used credentials that are gone by now. */
function isLaterEvidence(
  { startedAt }: EndedRun,
  { checkedAt, connectedAt }: ConnectionFacts,
): boolean {
  return startedAt !== null && startedAt >= (checkedAt ?? connectedAt);
}
