import { createRemoteJWKSet, decodeJwt, errors, jwtVerify } from 'jose';
import type { JWTPayload, JWTVerifyGetKey } from 'jose';
import { z } from 'zod';
import { ApiError } from '../../../platform/errors';
import { isSecureUrl } from '../../../platform/settings';
import type { Services } from '../../core';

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

/** A token with an unknown key id makes the keys be fetched again, but no more often than this. */
const REFETCH_COOLDOWN_MS = 30_000;

const discoverySchema = z.object({ issuer: z.string(), jwks_uri: z.url() });

interface IssuerKeys {
  keys: ReturnType<typeof createRemoteJWKSet>;
  fetchedAt: number;
}

export class OidcVerifier {
  private readonly issuers = new Map<string, Promise<IssuerKeys>>();

  constructor(private readonly services: Pick<Services, 'settings' | 'clock' | 'logger'>) {}

  /** Null for anything but a current token from a configured issuer, for a configured audience. */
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
    return async (header, token) => {
      const known = await this.keysOf(issuer);
      try {
        return await known.keys(header, token);
      } catch (error) {
        const now = this.services.clock.now().getTime();
        const mayRefetch = now - known.fetchedAt >= REFETCH_COOLDOWN_MS;
        if (!(error instanceof errors.JWKSNoMatchingKey) || !mayRefetch) throw error;
        known.fetchedAt = now;
        await known.keys.reload();
        return known.keys(header, token);
      }
    };
  }

  private keysOf(issuer: string): Promise<IssuerKeys> {
    const known = this.issuers.get(issuer);
    if (known) return known;
    const discovery = this.discover(issuer);
    this.issuers.set(issuer, discovery);
    // A failure is kept for a moment, so that callers cannot make the server hammer the issuer.
    discovery.catch(() => setTimeout(() => this.issuers.delete(issuer), TIMEOUT_MS).unref());
    return discovery;
  }

  private async discover(issuer: string): Promise<IssuerKeys> {
    const response = await fetch(`${issuer.replace(/\/$/, '')}/.well-known/openid-configuration`, {
      redirect: 'error',
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    const discovery = discoverySchema.parse(await response.json());
    const url = new URL(discovery.jwks_uri);
    if (discovery.issuer !== issuer || !isSecureUrl(url)) {
      throw new Error('The discovery document names another issuer, or keys without TLS.');
    }
    // The cooldown is kept here, on the injected clock, instead of in jose.
    const keys = createRemoteJWKSet(url, {
      timeoutDuration: TIMEOUT_MS,
      cooldownDuration: Infinity,
    });
    return { keys, fetchedAt: this.services.clock.now().getTime() };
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
  return ['ERR_JOSE_GENERIC', 'ERR_JWKS_TIMEOUT', 'ERR_JWKS_INVALID'].includes(error.code);
}
