import { DAY, HOUR, shift } from '../../../platform/clock';
import { defineEnum } from '../../core';
import { FindingExceptionStatus, type FindingException } from './exception.entity';

export enum GovernanceValidity {
  VALID = 'VALID',
  EXPIRING = 'EXPIRING',
  LAPSED = 'LAPSED',
}

defineEnum(GovernanceValidity, 'GovernanceValidity', 'Whether an accepted risk is still covered.', {
  VALID: 'An approved exception covers it.',
  EXPIRING: 'Still covered, but within 14 days of the expiry, or its review is due.',
  LAPSED: 'Its exception has expired or was revoked.',
});

export const EXPIRY_WARNING = 14 * DAY;

type Terms = Pick<FindingException, 'status' | 'expiresAt' | 'reviewDueAt'>;

export function validityOf(exception: Terms | null, now: Date): GovernanceValidity {
  if (exception?.status !== FindingExceptionStatus.APPROVED || exception.expiresAt <= now) {
    return GovernanceValidity.LAPSED;
  }
  const isReviewDue = exception.reviewDueAt !== null && exception.reviewDueAt <= now;
  return isReviewDue || exception.expiresAt <= shift(now, EXPIRY_WARNING)
    ? GovernanceValidity.EXPIRING
    : GovernanceValidity.VALID;
}

// `validityOf` in SQL. `alias` names the exceptions' table and `now` a parameter.

export function exceptionInForceSql(alias: string, now = ':now'): string {
  return `("${alias}".status = 'APPROVED' AND "${alias}".expires_at > ${now})`;
}

export function exceptionExpiringSql(alias: string, now = ':now'): string {
  const horizon = `CAST(${now} AS timestamptz) + interval '${EXPIRY_WARNING / HOUR} hours'`;
  const isNear = `"${alias}".expires_at <= ${horizon} OR "${alias}".review_due_at <= ${now}`;
  return `(${exceptionInForceSql(alias, now)} AND (${isNear}))`;
}
