import { createHash } from 'node:crypto';
import { RateLimiterMemory, RateLimiterRes } from 'rate-limiter-flexible';
import { authenticate, authenticateIdentity, OidcVerifier } from '../../modules/access';
import type { Caller, Services } from '../../modules/core';
import { ApiError } from '../../platform/errors';

export function bearerIn(authorization: unknown): string | undefined {
  return typeof authorization === 'string'
    ? /^Bearer +(\S+) *$/i.exec(authorization)?.[1]
    : undefined;
}

/** Where every way in, HTTP or WebSocket, learns who is calling and whether they may call again. */
export class Gate {
  private readonly verifier: OidcVerifier;
  private readonly limiter: RateLimiterMemory;

  constructor(private readonly services: Services) {
    this.verifier = new OidcVerifier(services);
    const points = services.settings.api.requestsPerMinute;
    this.limiter = new RateLimiterMemory({ points, duration: 60 });
  }

  async identify(token: string | undefined): Promise<Caller | null> {
    if (!token) return null;
    const identity = await this.verifier.verify(token);
    return identity
      ? authenticateIdentity(this.services, identity)
      : authenticate(this.services, token);
  }

  /** Counts a request against its token, or against its address if the token is no good. */
  async admit(token: string | undefined, address: string | undefined): Promise<Caller | null> {
    let caller: Caller | null = null;
    try {
      caller = await this.identify(token);
      return caller;
    } finally {
      await this.count(
        caller && token ? createHash('sha256').update(token).digest('base64') : address,
      );
    }
  }

  private async count(key: string | undefined): Promise<void> {
    try {
      await this.limiter.consume(key ?? 'unknown');
    } catch (refusal) {
      if (!(refusal instanceof RateLimiterRes)) throw refusal;
      const retryAfterSeconds = Math.ceil(refusal.msBeforeNext / 1000);
      const message = `At most ${this.limiter.points} requests a minute are served for a token.`;
      throw new ApiError('RATE_LIMITED', message, { retryAfterSeconds });
    }
  }
}
