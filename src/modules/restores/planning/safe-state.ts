import { safeStateOf, type PolicySnapshot } from '../../../intune';

export const CONDITIONAL_ACCESS = 'conditionalAccessPolicies';

export function isEnforced(policy: PolicySnapshot | null): boolean {
  return policy?.type === CONDITIONAL_ACCESS && policy.payload.state === 'enabled';
}

/** A restore never switches a Conditional Access policy on, and must not preview that it would. */
export function withSafeState(source: PolicySnapshot, live: PolicySnapshot | null): PolicySnapshot {
  if (source.type !== CONDITIONAL_ACCESS) return source;
  const state = safeStateOf(source.payload, live?.payload ?? null);
  return { ...source, payload: { ...source.payload, state } };
}
