import { withoutVersionSuffix } from '../../../intune';

const LEAST_LOSS = 3;
const LEAST_SHARE = 1 / 5;

export interface KnownPolicy {
  policyId: string;
  policyType: string;
  displayName: string;
}

/** Whether so many of a tenant's own policies are gone that someone should look. */
export function isLargeLoss(goneCount: number, ownCount: number): boolean {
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
