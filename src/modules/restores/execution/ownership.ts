import type { PolicySnapshot } from '../../../intune';
import { compare, isAssignment } from '../planning/compare';
import { isEnforced } from '../planning/safe-state';

/**
 * Whether a namesake may be taken for a creation whose id was never learned. Only its content can
 * vouch for it, and one that awaits its follow-up calls has too little: anybody's new, empty policy
 * looks the same.
 */
export function isExactlyAsSent(namesake: PolicySnapshot, desired: PolicySnapshot): boolean {
  const isAsNew = !namesake.assignments?.length && !isEnforced(namesake);
  const isTheOriginal = namesake.externalId === desired.externalId;
  return isAsNew && !isTheOriginal && compare(namesake, desired).changes.every(isAssignment);
}
