import type { PolicyType } from '../../intune';
import type { GraphFailure } from '../../microsoft';

export interface ServiceRead {
  service: PolicyType['service'] | undefined;
  failure: GraphFailure | null;
}

export function isUnlicensed(failure: GraphFailure | null): boolean {
  return failure?.reasonCode === 'provider_not_licensed';
}

/**
 * The failure that shows a tenant to have no Intune licence, if these reads do. Conditional Access
 * can be read without one, and must not pass for it.
 */
export function missingIntuneLicence(reads: readonly ServiceRead[]): GraphFailure | null {
  const failures = reads
    .filter(({ service }) => service === 'intune')
    .map(({ failure }) => failure);
  return failures.every(Boolean) ? (failures.find(isUnlicensed) ?? null) : null;
}
