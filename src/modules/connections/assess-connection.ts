import { isGranted, POLICY_TYPES, type PolicyType } from '../../intune';
import { DAY, shift } from '../../platform/clock';
import { listed, lowerFirst, timeInWords } from '../../platform/wording';
import { stepsOf, translationOf } from '../reasons';
import { ConnectionProfile, ConnectionStatus } from './connection.entity';
import { isTransient, SHORTFALLS } from './weigh-run';

export const CREDENTIAL_WARNING_DAYS = 30;

export interface ConnectionProblem {
  /** `unchecked`: nothing shows yet whether it works. */
  kind: 'failed' | 'incomplete' | 'expiring' | 'unchecked';
  reasonCode: string;
  headline: string;
  /** The cause, and the step that clears it. */
  detail: string;
  /** How many permissions are missing, or else 1. */
  count: number;
  /** The same for as long as it is the same trouble, and new when the trouble returns. */
  episode: string;
}

export interface ConnectionSituation {
  connection: ConnectionProfile | null;
  /** The enabled schedules, which cannot run without a connection. */
  scheduleIds: readonly string[];
  now: Date;
}

/** What is wrong with a tenant's connection, or soon will be. */
export function assessConnection(situation: ConnectionSituation): ConnectionProblem[] {
  const { connection, scheduleIds, now } = situation;
  if (!connection) {
    if (scheduleIds.length === 0) return [];
    const episode = `unconnected ${scheduleIds.toSorted().join()}`;
    return [problem('failed', 'Schedule has no connection', 'schedule_not_connected', episode)];
  }
  const problems = [statusProblem(connection), expiryProblem(connection, now)];
  if (problems[0]?.kind === 'failed') problems.pop();
  return problems.filter((found) => found !== null);
}

function statusProblem(connection: ConnectionProfile): ConnectionProblem | null {
  const { id, status, reasonCode, missingPermissions, statusChangedAt } = connection;
  const hasNoVerdict =
    reasonCode !== null && isTransient(reasonCode) && !missingPermissions?.length;
  if (status === ConnectionStatus.UNVERIFIED || hasNoVerdict) {
    return problem('unchecked', 'Connection has not been checked', 'connection_unchecked', id);
  }
  if (!reasonCode) return null;
  const episode = `${id} ${status} ${statusChangedAt?.toISOString() ?? ''}`;
  const { label } = translationOf(reasonCode);
  if (status === ConnectionStatus.FAILED && !SHORTFALLS.includes(reasonCode)) {
    const headline = `Connection failed: ${lowerFirst(label)}`;
    return problem('failed', headline, reasonCode, episode, missingPermissions);
  }
  const missing = missingPermissions ?? [];
  if (missing.length === 0 || reasonCode === 'provider_not_licensed') {
    return problem(
      'incomplete',
      `Connection is incomplete: ${lowerFirst(label)}`,
      reasonCode,
      episode,
    );
  }
  const headline = `Connection lacks ${listed(missing)}`;
  const code = 'provider_permission_missing';
  const found = problem('incomplete', headline, code, `${episode} ${missing.join()}`, missing);
  return { ...found, count: missing.length };
}

function expiryProblem(connection: ConnectionProfile, now: Date): ConnectionProblem | null {
  const { id, certificateExpiresAt, clientSecretExpiresAt, checkedAt } = connection;
  const expiresAt = certificateExpiresAt ?? clientSecretExpiresAt;
  if (!expiresAt || expiresAt > shift(now, CREDENTIAL_WARNING_DAYS * DAY)) return null;
  const credential = certificateExpiresAt ? 'certificate' : 'client secret';
  const when = timeInWords(expiresAt);
  const episode = `${id} ${expiresAt.toISOString()}`;
  if (expiresAt > now) {
    const headline = `Connection's ${credential} expires at ${when}`;
    return problem('expiring', headline, 'connection_credential_expiring', episode);
  }
  // A check that signed in after the date shows that the date is wrong.
  const kind = checkedAt && checkedAt > expiresAt ? 'expiring' : 'failed';
  const headline = `Connection's ${credential} expired at ${when}`;
  return problem(kind, headline, 'connection_credential_expired', episode);
}

function problem(
  kind: ConnectionProblem['kind'],
  headline: string,
  reasonCode: string,
  episode: string,
  missingPermissions?: readonly string[] | null,
): ConnectionProblem {
  const { explanation } = translationOf(reasonCode, missingPermissions);
  const detail = `${explanation} ${stepsOf(reasonCode, missingPermissions)}`;
  return { kind, reasonCode, headline, detail, count: 1, episode };
}

/** False if the connection is known to be unable to write any policy type. */
export function mayWrite({ status, grantedPermissions: granted }: ConnectionProfile): boolean {
  const isWritable = ({ permissions }: PolicyType): boolean =>
    permissions.write.every((name) => !granted || isGranted(name, granted));
  return status !== ConnectionStatus.FAILED && POLICY_TYPES.some(isWritable);
}
