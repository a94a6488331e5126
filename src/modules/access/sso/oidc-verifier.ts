import { decodeJwt, errors, jwtVerify } from 'jose';
import type { JWTPayload, JWTVerifyGetKey } from 'jose';
import { request } from 'undici';
import { z } from 'zod';
import { ApiError } from '../../../platform/errors';
import { createDispatcher } from '../../../platform/outbound/dispatcher';
import { isSecureUrl } from '../../../platform/settings';
import type { Services } from '../../core';
import { whyNotAdmitted } from './assess-claims';
import { issuerKeys } from './issuer-keys';

export interface VerifiedIdentity {
  issuer: string;
  subject: string;
  /** For display only. It is never used to find a user. */
  name: string | undefined;
}

const ALGORITHMS = [
  'RS256',
  'RS384',
  'RS512',
  'PS256',
  'PS384',
  'PS512',
  'ES256',
  'ES384',
  'EdDSA',
];
const CLOCK_TOLERANCE_SECONDS = 30;
const TIMEOUT_MS = 5000;

const discoverySchema = z.object({ issuer: z.string(), jwks_uri: z.url() });

export class OidcVerifier {
  private readonly issuers = new Map<string, Promise<JWTVerifyGetKey>>();

  constructor(private readonly services: Pick<Services, 'settings' | 'clock' | 'logger'>) {}

  /** Null for anything but a current token with an accepted issuer, audience and scope or role. */
  async verify(token: string): Promise<VerifiedIdentity | null> {
    const { oidc } = this.services.settings.api;
    // The token only chooses among configured issuers, so it cannot make the server call a host.
    const issuer = oidc?.issuers.find((known) => known === claimedIssuer(token));
    if (!oidc || !issuer) return null;
    try {
      const { payload } = await jwtVerify(token, this.keyFinder(issuer), {
        issuer,
        audience: oidc.audiences,
        algorithms: ALGORITHMS,
        requiredClaims: ['exp', 'sub'],
        currentDate: this.services.clock.now(),
        clockTolerance: CLOCK_TOLERANCE_SECONDS,
      });
      const reason = whyNotAdmitted(issuer, payload, oidc);
      if (reason) {
        this.services.logger.warn({ issuer, reason }, 'a sign-in was refused');
        return null;
      }
      const subject = z
        .string()
        .min(1)
        .max(255)
        .regex(/^\P{C}+$/u)
        .safeParse(payload.sub).data;
      return subject ? { issuer, subject, name: nameIn(payload) } : null;
    } catch (error) {
      if (!isIssuersFault(error)) return null;
      this.services.logger.error({ err: error, issuer }, "the issuer's keys could not be read");
      throw new ApiError('ISSUER_UNAVAILABLE', 'The sign-in service cannot be reached. Try again.');
    }
  }

  private keyFinder(issuer: string): JWTVerifyGetKey {
    return async (header, token) => (await this.keysOf(issuer))(header, token);
  }

  private keysOf(issuer: string): Promise<JWTVerifyGetKey> {
    const known = this.issuers.get(issuer);
    if (known) return known;
    const discovery = this.discover(issuer);
    this.issuers.set(issuer, discovery);
    // A failure is kept for a moment, so that callers cannot make the server hammer the issuer.
    discovery.catch(() => setTimeout(() => this.issuers.delete(issuer), TIMEOUT_MS).unref());
    return discovery;
  }

  private async discover(issuer: string): Promise<JWTVerifyGetKey> {
    const discovery = discoverySchema.parse(
      await this.download(`${issuer.replace(/\/$/, '')}/.well-known/openid-configuration`),
    );
    const url = new URL(discovery.jwks_uri);
    if (discovery.issuer !== issuer || !isSecureUrl(url)) {
      throw new Error('The discovery document names another issuer, or keys without TLS.');
    }
    return issuerKeys(() => this.download(url), this.services.clock);
  }

  /** Redirects are not followed. */
  private async download(url: string | URL): Promise<unknown> {
    const dispatcher = createDispatcher(this.services.settings.proxies, { timeoutMs: TIMEOUT_MS });
    try {
      const { statusCode, body } = await request(url, {
        headers: { 'user-agent': 'TenantAtlas' },
        signal: AbortSignal.timeout(TIMEOUT_MS),
        dispatcher,
      });
      if (statusCode !== 200) throw new Error(`The issuer answered HTTP ${statusCode}.`);
      return await body.json();
    } finally {
      await dispatcher.destroy();
    }
  }
}

function claimedIssuer(token: string): string | undefined {
  try {
    return decodeJwt(token).iss;
  } catch {
    return undefined;
  }
}

function nameIn({ name, preferred_username: username }: JWTPayload): string | undefined {
  return [name, username].find((claim): claim is string => typeof claim === 'string');
}

function isIssuersFault(error: unknown): boolean {
  if (!(error instanceof errors.JOSEError)) return true;
  return error instanceof errors.JWKSInvalid;
}
