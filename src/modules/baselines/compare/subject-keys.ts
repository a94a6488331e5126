import { createHash } from 'node:crypto';
import { withoutVersionSuffix } from '../../../intune';
import type { Specimen } from '../evidence';

export interface Subject extends Specimen {
  /** What a finding about this policy is known by. */
  key: string;
}

/** From the most lasting to the most particular. */
const LABELS: readonly ((policy: Specimen) => (string | null)[])[] = [
  ({ displayName }) => [withoutVersionSuffix(displayName)],
  ({ displayName, subtype }) => [withoutVersionSuffix(displayName), subtype],
  ({ displayName, subtype }) => [displayName, subtype, 'exact'],
];

/**
 * A baseline's policy is known by the first label that is its alone, so that its finding survives
 * a new snapshot, even one from another tenant or a later release.
 */
export function withBaselineKeys(policies: readonly Specimen[]): Subject[] {
  const labelled = policies.map((policy) => ({
    policy,
    labels: LABELS.map((labelOf) => JSON.stringify([policy.type, ...labelOf(policy)])),
  }));
  const uses = new Map<string, number>();
  for (const label of labelled.flatMap(({ labels }) => labels)) {
    uses.set(label, (uses.get(label) ?? 0) + 1);
  }
  return labelled.map(({ policy, labels }) => {
    const own = labels.find((label) => uses.get(label) === 1) ?? policy.policyId;
    return { ...policy, key: `baseline:${createHash('sha256').update(own).digest('base64url')}` };
  });
}

/** A tenant's policy is known by its record, which survives a rename. */
export function withTenantKeys(policies: readonly Specimen[]): Subject[] {
  return policies.map((policy) => ({
    ...policy,
    key: `tenant:${policy.policyId}`,
    bond: policy.policyId,
  }));
}
