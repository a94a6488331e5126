import { OperationRunOutcome, OperationRunType, type OperationRun } from '../operations';
import { ReasonDomain, translationOf, type ReasonCode } from '../reasons';
import { ConnectionStatus, type ConnectionProfile } from './connection.entity';

export type ConnectionFacts = Pick<
  ConnectionProfile,
  'status' | 'checkedAt' | 'missingPermissions'
>;

export type EndedRun = Pick<OperationRun, 'type' | 'outcome' | 'startedAt'> & {
  reasonCodes: readonly string[];
};

export interface Refusal {
  status: ConnectionStatus;
  reasonCode: string;
}

const { VERIFIED, INCOMPLETE, FAILED } = ConnectionStatus;
const { BACKUP, SCHEDULED_BACKUP, INVENTORY_SYNC, CONNECTION_VERIFICATION } = OperationRunType;

/** They always call Microsoft, and need just what a check looks for. */
const READING_RUNS = [BACKUP, SCHEDULED_BACKUP, INVENTORY_SYNC];

/** These come after signing in, and may concern a single policy type. */
const SHORTFALLS: readonly string[] = [
  'provider_permission_missing',
  'provider_not_licensed',
] satisfies ReasonCode[];

/** What a run shows to be wrong with a connection. A run never improves its status. */
export function refusalIn(run: EndedRun, connection: ConnectionFacts): Refusal | null {
  if (!isLaterEvidence(run, connection)) return null;
  const refusals = run.reasonCodes.filter(
    (code) => translationOf(code).domain === ReasonDomain.VERIFICATION,
  );
  const ofSignIn = refusals.find((code) => !SHORTFALLS.includes(code));
  if (ofSignIn) return { status: FAILED, reasonCode: ofSignIn };

  const [shortfall] = READING_RUNS.includes(run.type) ? refusals : [];
  const isNews = shortfall !== undefined && connection.status === VERIFIED;
  return isNews ? { status: INCOMPLETE, reasonCode: shortfall } : null;
}

/** A success shows that something was mended, but only a check can tell whether all of it was. */
export function callsForCheck(run: EndedRun, connection: ConnectionFacts): boolean {
  const { status, missingPermissions } = connection;
  const isInDoubt = status === FAILED || (status === INCOMPLETE && missingPermissions === null);
  const hasRead = READING_RUNS.includes(run.type) && run.outcome === OperationRunOutcome.SUCCEEDED;
  return isInDoubt && hasRead && isLaterEvidence(run, connection);
}

/** A run that began before the latest check may have used credentials that are gone by now. */
function isLaterEvidence({ type, startedAt }: EndedRun, { checkedAt }: ConnectionFacts): boolean {
  if (type === CONNECTION_VERIFICATION) return false;
  return startedAt !== null && checkedAt !== null && startedAt >= checkedAt;
}
