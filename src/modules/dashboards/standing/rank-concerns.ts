import { AttentionUrgency, TenantConcern, type Concern } from './concern.type';

// The one ranking, for the overview, a tenant's dashboard and `WORST_FIRST`.

const URGENCIES = Object.values(AttentionUrgency);

/** Within an urgency these come first, in this order. The rest rank alike. */
const FOREMOST = [
  TenantConcern.BACKUP_ABSENT,
  TenantConcern.CONNECTION_FAILED,
  TenantConcern.RECOVERY_WEAKENED,
  TenantConcern.BACKUP_STALE,
  TenantConcern.BACKUP_DEGRADED,
  TenantConcern.RECOVERY_UNVALIDATED,
];

const PLACES = FOREMOST.length + 1;
const MAX_COUNT = 1_000_000;

/**
 * Lower is worse: by urgency, then by kind, then by the larger count. It depends on no other
 * tenant, so a cursor that holds it keeps its place.
 */
export function rankOfConcern({
  concern,
  urgency,
  count,
}: Pick<Concern, 'concern' | 'urgency' | 'count'>): number {
  const place = FOREMOST.includes(concern) ? FOREMOST.indexOf(concern) : FOREMOST.length;
  return (
    (URGENCIES.indexOf(urgency) * PLACES + place + 1) * MAX_COUNT -
    Math.min(count, MAX_COUNT - 1) -
    1
  );
}

/** A tenant without a baseline has an inconclusive compare for good, so only its own page says so. */
export function isOnOverview({ concern }: Concern): boolean {
  return concern !== TenantConcern.COMPARE_INCONCLUSIVE;
}

/** That of its worst concern on the overview. `concerns` are ranked. */
export function rankOfTenant(concerns: readonly Concern[]): number {
  const worst = concerns.find(isOnOverview);
  return worst ? rankOfConcern(worst) : URGENCIES.length * PLACES * MAX_COUNT;
}
