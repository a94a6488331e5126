import { findPolicyType, splitSecrets, withSecrets, type PolicySnapshot } from '../../../intune';

/** A stored version may hold as a secret what has since become known as a mask. */
export function withoutStandIns(source: PolicySnapshot): PolicySnapshot {
  const type = findPolicyType(source.type);
  if (!type || Object.keys(source.secrets).length === 0) return source;
  const { unreadable } = splitSecrets(type, withSecrets(type, source.payload, source.secrets));
  const secrets = Object.entries(source.secrets).filter(([path]) => !unreadable.includes(path));
  return {
    ...source,
    secrets: Object.fromEntries(secrets),
    evidence: { ...source.evidence, unreadableSecrets: unreadable },
  };
}
