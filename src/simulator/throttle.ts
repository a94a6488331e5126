import { graphError, type Answer, type Call } from './protocol';
import type { SimulatedTenant } from './tenant';

const WINDOW_MS = 20_000;

/** Intune's limit on one app's calls in one tenant. */
export class Throttle {
  private readonly arrivals = new WeakMap<SimulatedTenant, number[]>();

  constructor(private readonly now: () => number) {}

  refusalOf(call: Call, tenant: SimulatedTenant): Answer | undefined {
    if (tenant.callLimit === Infinity || !call.path.startsWith('device')) return undefined;
    const now = this.now();
    const recent = (this.arrivals.get(tenant) ?? []).filter((time) => time > now - WINDOW_MS);
    this.arrivals.set(tenant, recent);
    if (recent.length < tenant.callLimit) return void recent.push(now);

    const seconds = ((recent[0] ?? now) + WINDOW_MS - now) / 1000;
    const refusal = graphError(429, 'TooManyRequests', 'Too many requests.');
    return { ...refusal, headers: { 'Retry-After': (seconds + 0.05).toFixed(1) } };
  }
}
