import type { JWTPayload } from 'jose';
import type { AcceptedValue, OidcSettings } from '../../../platform/settings';

const ENTRA_HOSTS = [
  'login.microsoftonline.com',
  'login.microsoftonline.us',
  'login.partner.microsoftonline.cn',
  'sts.windows.net',
  'sts.chinacloudapi.cn',
  'ciamlogin.com',
];

/**
 * Why a token with a good signature may not sign in, or null if it may. Entra puts `scp` only into
 * tokens that an app holds on a person's behalf. Other issuers promise no such thing.
 * See https://learn.microsoft.com/entra/identity-platform/claims-validation
 */
export function whyNotAdmitted(
  issuer: string,
  claims: JWTPayload,
  { scopes, appRoles }: Pick<OidcSettings, 'scopes' | 'appRoles'>,
): string | null {
  const acceptedHere = (accepted: AcceptedValue[]): string[] =>
    accepted.filter((entry) => (entry.issuer ?? issuer) === issuer).map(({ value }) => value);
  const hasOneOf = (wanted: string[], ...given: unknown[]): boolean =>
    given.flatMap(valuesIn).some((value) => wanted.includes(value));

  const isNotDelegated = isFromEntra(issuer, claims) && valuesIn(claims.scp).length === 0;
  // An ID token can carry `roles` too, but its subject is never the object id.
  if (claims.idtyp === 'app' || (isNotDelegated && claims.oid === claims.sub)) {
    return hasOneOf(acceptedHere(appRoles), claims.roles)
      ? null
      : 'It is an app-only token with no role from TENANTATLAS_OIDC_APP_ROLES.';
  }
  if (isNotDelegated) return 'It has no scp claim. Send an access token, not an ID token.';
  const wanted = acceptedHere(scopes);
  return wanted.length === 0 || hasOneOf(wanted, claims.scp, claims.scope)
    ? null
    : 'It has no scope from TENANTATLAS_OIDC_SCOPES.';
}

/** By its host or, under a domain of the customer's own, by its directory and version claims. */
function isFromEntra(issuer: string, { tid, ver }: JWTPayload): boolean {
  const host = `.${new URL(issuer).hostname}`;
  return (
    ENTRA_HOSTS.some((known) => host.endsWith(`.${known}`)) ||
    (typeof tid === 'string' && (ver === '1.0' || ver === '2.0'))
  );
}

/** Issuers write a list as an array, or as one text with spaces. */
function valuesIn(claim: unknown): string[] {
  const values: unknown = typeof claim === 'string' ? claim.split(' ') : claim;
  if (!Array.isArray(values)) return [];
  return values.filter((value): value is string => typeof value === 'string' && value !== '');
}
