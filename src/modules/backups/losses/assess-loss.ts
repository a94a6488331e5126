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

export interface LossCounts {
  /** The tenant's own policies before this reading. */
  own: number;
  gone: number;
  /** Those of the recent small losses. */
  recent: number;
  /** Of `gone`, those that add to them. */
  adding: number;
}

/** Whether someone should look: for this reading alone, or together with recent small losses. */
export function weighLoss({
  own,
  gone,
  recent,
  adding,
}: LossCounts): 'small' | 'large' | 'large_together' {
  if (isLarge(gone, own)) return 'large';
  return adding > 0 && isLarge(adding + recent, own + recent) ? 'large_together' : 'small';
}

function isLarge(goneCount: number, ownCount: number): boolean {
  return goneCount >= LEAST_LOSS && goneCount >= ownCount * LEAST_SHARE;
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
