import { withoutVersionSuffix } from '../../../intune';
import { DAY } from '../../../platform/clock';

const LEAST_LOSS = 3;
const LEAST_SHARE = 1 / 5;

export interface KnownPolicy {
  policyId: string;
  policyType: string;
  displayName: string;
}

/** For so long a small loss adds to the next, so that no tenant is emptied unnoticed bit by bit. */
export const SMALL_LOSS_MEMORY = 7 * DAY;

/**
 * Whether so many of a tenant's own policies are gone that someone should look: by this reading
 * alone, or only together with the recent small losses, which `ownCount` no longer includes.
 */
export function weighLoss(
  goneCount: number,
  recentCount: number,
  ownCount: number,
): 'small' | 'large' | 'large_together' {
  const isLarge = (gone: number, own: number): boolean =>
    gone >= LEAST_LOSS && gone >= own * LEAST_SHARE;
  if (isLarge(goneCount, ownCount)) return 'large';
  return goneCount > 0 && isLarge(goneCount + recentCount, ownCount + recentCount)
    ? 'large_together'
    : 'small';
}

/**
 * The wanted policies that are not among the present ones. A restored policy has a new id, so one
 * of the `newcomers` stands in for one wanted policy of its type and name.
 */
export function absentFrom<Policy extends KnownPolicy>(
  wanted: readonly Policy[],
  present: readonly KnownPolicy[],
  newcomers: readonly KnownPolicy[],
): Policy[] {
  const presentIds = new Set(present.map(({ policyId }) => policyId));
  const wantedIds = new Set(wanted.map(({ policyId }) => policyId));
  const standIns = new Map<string, number>();
  for (const policy of newcomers.filter(({ policyId }) => !wantedIds.has(policyId))) {
    standIns.set(nameOf(policy), (standIns.get(nameOf(policy)) ?? 0) + 1);
  }
  return wanted.filter((policy) => {
    if (presentIds.has(policy.policyId)) return false;
    const left = standIns.get(nameOf(policy)) ?? 0;
    standIns.set(nameOf(policy), left - 1);
    return left <= 0;
  });
}

function nameOf({ policyType, displayName }: KnownPolicy): string {
  return `${policyType}/${withoutVersionSuffix(displayName)}`;
}
