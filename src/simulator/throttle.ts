import { graphError, isWrite, type Answer, type Call } from './protocol';
import type { SimulatedTenant } from './tenant';

interface Limit {
  covers: (call: Call) => boolean;
  allowance: (tenant: SimulatedTenant) => number;
  windowMs: number;
  namesDelay: boolean;
  arrivals: WeakMap<SimulatedTenant, number[]>;
}

const isIntune = ({ path }: Call): boolean => path.startsWith('device');
const INTUNE = { windowMs: 20_000, namesDelay: true };

const LIMITS: readonly Omit<Limit, 'arrivals'>[] = [
  { ...INTUNE, covers: isIntune, allowance: (tenant) => tenant.callLimit },
  {
    ...INTUNE,
    covers: (call) => isIntune(call) && isWrite(call),
    allowance: (tenant) => tenant.writeLimit,
  },
  {
    covers: ({ path }) => /^identity\/conditionalAccess\/(policies|namedLocations)/.test(path),
    allowance: (tenant) => (tenant.limitsConditionalAccess ? 1 : Infinity),
    windowMs: 1000,
    namesDelay: false,
  },
];

/** Microsoft's limits on one app's calls in one tenant. */
export class Throttle {
  private readonly limits: Limit[] = LIMITS.map((limit) => ({ ...limit, arrivals: new WeakMap() }));

  constructor(private readonly now: () => number) {}

  refusalOf(call: Call, tenant: SimulatedTenant): Answer | undefined {
    const now = this.now();
    const windows: number[][] = [];
    for (const { covers, allowance, windowMs, namesDelay, arrivals } of this.limits) {
      if (allowance(tenant) === Infinity || !covers(call)) continue;
      const recent = (arrivals.get(tenant) ?? []).filter((time) => time > now - windowMs);
      arrivals.set(tenant, recent);
      windows.push(recent);
      if (recent.length < allowance(tenant)) continue;

      const refusal = graphError(429, 'TooManyRequests', 'Too many requests.');
      if (!namesDelay) return refusal;
      const seconds = ((recent[0] ?? now) + windowMs - now) / 1000;
      return { ...refusal, headers: { 'Retry-After': (seconds + 0.05).toFixed(1) } };
    }
    for (const recent of windows) recent.push(now);
    return undefined;
  }
}
