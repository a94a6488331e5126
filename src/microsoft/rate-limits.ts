import type { Timer } from './timer';

/** At most `limit` calls in any `windowMs`. */
class SlidingWindow {
  private readonly starts: number[] = [];
  private pausedUntil = -Infinity;

  constructor(
    private readonly limit: number,
    private readonly windowMs: number,
  ) {}

  earliest(now: number): number {
    const oldest = this.starts.at(-this.limit) ?? -Infinity;
    return Math.max(now, this.pausedUntil, oldest + this.windowMs);
  }

  take(start: number): void {
    this.starts.push(start);
    if (this.starts.length > this.limit) this.starts.shift();
  }

  pause(until: number): void {
    this.pausedUntil = Math.max(this.pausedUntil, until);
  }
}

/** Calls are counted when they arrive, not when they leave, so each window gets some slack. */
const SLACK = 1.05;

/** Authentication strengths lie below the same path, but the limit does not name them. */
const CONDITIONAL_ACCESS = /^identity\/conditionalAccess\/(policies|namedLocations)/;

/** Microsoft's documented limits for one app in one tenant. A batch item counts as a call. */
export class TenantRateLimits {
  private readonly intune = new SlidingWindow(1000, 20_000 * SLACK);
  private readonly intuneWrites = new SlidingWindow(100, 20_000 * SLACK);
  private readonly conditionalAccess = new SlidingWindow(1, 1000 * SLACK);
  private readonly directory = new SlidingWindow(1500, 10_000 * SLACK);

  constructor(private readonly timer: Timer) {}

  /** Resolves when the call fits, and counts it. */
  async admit(method: string, path: string): Promise<void> {
    for (const window of this.windowsOf(method, path)) {
      while (window.earliest(this.timer.now()) > this.timer.now()) {
        await this.timer.sleep(window.earliest(this.timer.now()) - this.timer.now());
      }
      window.take(this.timer.now());
    }
  }

  /** After a 429, the service's other calls wait too instead of each earning their own. */
  backOff(path: string, delayMs: number): void {
    this.windowsOf('GET', path).forEach((window) => window.pause(this.timer.now() + delayMs));
  }

  private windowsOf(method: string, path: string): SlidingWindow[] {
    if (CONDITIONAL_ACCESS.test(path)) return [this.conditionalAccess];
    if (!path.startsWith('device')) return [this.directory];
    return method === 'GET' ? [this.intune] : [this.intuneWrites, this.intune];
  }
}
