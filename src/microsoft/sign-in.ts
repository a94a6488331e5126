import { decodeJwt } from 'jose';
import { isObject, textOf } from '../intune';
import { scopeOf, type AppInTenant } from './clouds';
import { proofOf, type Credential } from './credential';
import { failureOf, GraphFailure, isSuccess, type GraphFailureCode, type Reply } from './failure';
import { isTransient, withRetries } from './retry';
import type { Timer } from './timer';
import type { Transport } from './transport';

export interface GraphLogin extends AppInTenant {
  credential: Credential;
}

export interface AccessToken {
  value: string;
  /** On the timer's scale. */
  renewAt: number;
  /** The granted application permissions; null if the token does not show them. */
  roles: string[] | null;
}

const AADSTS_CODES: Record<string, GraphFailureCode> = {
  7000215: 'provider_secret_invalid',
  7000222: 'provider_secret_expired',
  700016: 'provider_app_not_found',
  7000229: 'provider_consent_missing',
  65001: 'provider_consent_missing',
  7000112: 'provider_app_disabled',
  700027: 'provider_certificate_rejected',
  90002: 'provider_tenant_not_found',
  900023: 'provider_tenant_not_found',
  5000224: 'provider_tenant_not_found',
  90038: 'provider_wrong_cloud',
  900382: 'provider_wrong_cloud',
  53003: 'provider_sign_in_blocked',
  90024: 'provider_unavailable',
  90033: 'provider_unavailable',
};

export async function signIn(
  login: GraphLogin,
  via: { loginOrigin: string; transport: Transport; timer: Timer },
): Promise<AccessToken> {
  const url = `${via.loginOrigin}/${encodeURIComponent(login.directoryId)}/oauth2/v2.0/token`;
  const attempt = async (): Promise<Reply> =>
    via.transport.exchange({
      method: 'POST',
      url,
      headers: { 'content-type': 'application/x-www-form-urlencoded' },
      body: new URLSearchParams({
        grant_type: 'client_credentials',
        client_id: login.clientId,
        scope: scopeOf(login.cloud),
        ...(await proofOf(login.credential, login.clientId, url)),
      }).toString(),
    });
  const reply = await withRetries(attempt, {
    timer: via.timer,
    shouldRetry: (tried) =>
      isTransient(tried) || AADSTS_CODES[aadstsOf(tried) ?? ''] === 'provider_unavailable',
  });

  const body = isObject(reply.body) ? reply.body : {};
  const value = textOf(body.access_token);
  if (!isSuccess(reply) || !value) throw signInFailure(reply);
  const lifetimeMs = (Number(body.expires_in) || 3600) * 1000;
  return { value, renewAt: via.timer.now() + lifetimeMs * 0.9, roles: rolesIn(value) };
}

/** Entra's own description is not passed on, because it can quote the request. */
function signInFailure(reply: Reply): GraphFailure {
  const aadsts = aadstsOf(reply);
  if (!aadsts && isTransient(reply)) return failureOf(reply);
  const detail = aadsts ? `AADSTS${aadsts}` : `HTTP ${reply.status}`;
  const code = AADSTS_CODES[aadsts ?? ''] ?? 'provider_sign_in_failed';
  return new GraphFailure(code, `Sign-in was refused with ${detail}.`, reply.status);
}

function aadstsOf({ body }: Reply): string | undefined {
  if (!isObject(body)) return undefined;
  const [listed] = Array.isArray(body.error_codes) ? body.error_codes : [];
  if (typeof listed === 'number') return String(listed);
  return /AADSTS(\d+)/.exec(textOf(body.error_description) ?? '')?.[1];
}

function rolesIn(token: string): string[] | null {
  try {
    const { roles } = decodeJwt(token);
    return Array.isArray(roles) ? roles.map(String) : [];
  } catch {
    return null;
  }
}
