import type { JsonObject } from '../json';
import { ACCESS_TYPES } from './entries/access';
import { APP_TYPES } from './entries/apps';
import { COMPLIANCE_TYPES } from './entries/compliance';
import { CONFIGURATION_TYPES } from './entries/configuration';
import { ENROLLMENT_TYPES } from './entries/enrollment';
import { FOUNDATION_TYPES } from './entries/foundations';
import { SCRIPT_TYPES } from './entries/scripts';
import { UPDATE_TYPES } from './entries/updates';
import type { PolicyType } from './policy-type';

export const POLICY_TYPES: readonly PolicyType[] = [
  ...CONFIGURATION_TYPES,
  ...COMPLIANCE_TYPES,
  ...APP_TYPES,
  ...SCRIPT_TYPES,
  ...ENROLLMENT_TYPES,
  ...UPDATE_TYPES,
  ...FOUNDATION_TYPES,
  ...ACCESS_TYPES,
];

const BY_KEY = new Map(POLICY_TYPES.map((type) => [type.key, type]));

export function findPolicyType(key: string): PolicyType | undefined {
  return BY_KEY.get(key);
}

/** For showing a stored key, which a later catalog may no longer hold. */
export function labelOfType(key: string): string {
  return findPolicyType(key)?.label ?? key;
}

interface TypedPayload {
  type: string;
  payload: JsonObject;
}

/** Microsoft supplies and maintains it, so it says nothing about how a tenant is run. */
export function isMicrosoftsOwn({ type, payload }: TypedPayload): boolean {
  return findPolicyType(type)?.isBuiltIn?.(payload) ?? false;
}

/** Every tenant has it and none can delete it. Its settings can drift; its presence cannot. */
export function isInEveryTenant(policy: TypedPayload): boolean {
  const isDefault = findPolicyType(policy.type)?.isTenantDefault?.(policy.payload) ?? false;
  return isDefault || isMicrosoftsOwn(policy);
}
