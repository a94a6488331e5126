import type { PolicyType } from '../../intune';
import type { GraphFailure } from '../../microsoft';

export interface ServiceRead {
  service: PolicyType['service'] | undefined;
  failure: GraphFailure | null;
}

/** The tenant cannot have the type, for want of a licence or because its cloud has no such thing. */
export function isUnlicensed(failure: GraphFailure | null): boolean {
  return lacksLicence(failure) || failure?.reasonCode === 'provider_not_in_cloud';
}

function lacksLicence(failure: GraphFailure | null): boolean {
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
  return failures.every(Boolean) ? (failures.find(lacksLicence) ?? null) : null;
}
