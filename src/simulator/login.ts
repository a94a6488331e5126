import { createHash, randomUUID, X509Certificate } from 'node:crypto';
import { decodeProtectedHeader, jwtVerify, UnsecuredJWT } from 'jose';
import type { Answer } from './protocol';
import type { SimulatedApp, SimulatedTenant } from './tenant';

export interface Session {
  tenant: SimulatedTenant;
  /** As they were at sign-in: a token keeps its roles. */
  roles: readonly string[];
}

export class Login {
  private readonly sessions = new Map<string, Session>();

  sessionOf(authorization: string | undefined): Session | undefined {
    return this.sessions.get(authorization?.replace(/^Bearer /, '') ?? '');
  }

  async issueToken(
    tenant: SimulatedTenant | undefined,
    form: URLSearchParams,
    tokenUrl: string,
  ): Promise<Answer> {
    if (!tenant) return refusal(90002);
    const { app } = tenant;
    if (form.get('grant_type') !== 'client_credentials') return refusal(70003);
    if (form.get('scope') !== `https://${tenant.graphHost}/.default`) return refusal(900382);
    if (form.get('client_id') !== app.clientId) return refusal(700016);
    if (app.refusal) return refusal(app.refusal);

    const assertion = form.get('client_assertion');
    if (assertion !== null && !(await isValid(assertion, app, tokenUrl))) return refusal(700027);
    if (assertion === null && form.get('client_secret') !== app.secret) return refusal(7000215);

    // An app with no permission still gets a token, without the claim.
    const claims = { tid: tenant.directoryId, ...(app.roles.length > 0 && { roles: app.roles }) };
    const token = new UnsecuredJWT(claims).setJti(randomUUID()).encode();
    this.sessions.set(token, { tenant, roles: [...app.roles] });
    return { status: 200, body: { token_type: 'Bearer', expires_in: 3599, access_token: token } };
  }
}

async function isValid(assertion: string, app: SimulatedApp, tokenUrl: string): Promise<boolean> {
  try {
    const certificate = new X509Certificate(app.certificate ?? '');
    await jwtVerify(assertion, certificate.publicKey, {
      audience: tokenUrl,
      issuer: app.clientId,
      subject: app.clientId,
      algorithms: ['PS256'],
      requiredClaims: ['jti', 'nbf', 'iat', 'exp'],
    });
    const thumbprint = createHash('sha256').update(certificate.raw).digest('base64url');
    return decodeProtectedHeader(assertion)['x5t#S256'] === thumbprint;
  } catch {
    return false;
  }
}

function refusal(code: number): Answer {
  const badClient = [7000215, 7000222, 700027].includes(code);
  return {
    status: badClient ? 401 : 400,
    body: {
      error: badClient ? 'invalid_client' : 'invalid_request',
      error_description: `AADSTS${code}: The simulated sign-in was refused.`,
      error_codes: [code],
    },
  };
}
