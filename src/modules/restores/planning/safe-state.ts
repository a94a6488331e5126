import type { PolicySnapshot } from '../../../intune';

export const CONDITIONAL_ACCESS = 'conditionalAccessPolicies';
const REPORT_ONLY = 'enabledForReportingButNotEnforced';

export function isEnforced(policy: PolicySnapshot | null): boolean {
  return policy?.type === CONDITIONAL_ACCESS && policy.payload.state === 'enabled';
}

/** A restore never switches a Conditional Access policy on, and must not preview that it would. */
export function withSafeState(source: PolicySnapshot, live: PolicySnapshot | null): PolicySnapshot {
  if (!isEnforced(source)) return source;
  return { ...source, payload: { ...source.payload, state: live?.payload.state ?? REPORT_ONLY } };
}
