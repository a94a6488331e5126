import type { JsonObject } from '../json';
import { ADMX_DEFINITION, DIRECTORY_KINDS, PRINCIPAL } from './directory-kinds';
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

const OTHER_LABELS = new Map([
  [ADMX_DEFINITION, 'ADMX definition'],
  [PRINCIPAL, 'Group, user or role'],
]);

export function findPolicyType(key: string): PolicyType | undefined {
  return BY_KEY.get(key);
}

/** For showing a stored key, which a later catalog may no longer hold, or a reference's kind. */
export function labelOfType(key: string): string {
  return (
    findPolicyType(key)?.label ?? DIRECTORY_KINDS.get(key)?.label ?? OTHER_LABELS.get(key) ?? key
  );
}

interface TypedPayload {
  type: string;
  payload: JsonObject;
  assignments?: readonly JsonObject[] | null;
}

/** Some exports leave `isAssigned` out. */
function asListed({ payload, assignments }: TypedPayload): JsonObject {
  return assignments?.length ? { ...payload, isAssigned: true } : payload;
}

/** Microsoft supplies and maintains it, so it says nothing about how a tenant is run. */
export function isMicrosoftsOwn(policy: TypedPayload): boolean {
  return findPolicyType(policy.type)?.isBuiltIn?.(asListed(policy)) ?? false;
}

/** Every tenant has it and none can delete it. Its settings can drift; its presence cannot. */
export function isInEveryTenant(policy: TypedPayload): boolean {
  const isDefault = findPolicyType(policy.type)?.isTenantDefault?.(policy.payload) ?? false;
  return isDefault || isMicrosoftsOwn(policy);
}

/** Microsoft's, and of no use to the tenant, so that no backup holds it. */
export function isUnused(policy: TypedPayload): boolean {
  return findPolicyType(policy.type)?.isUnused?.(asListed(policy)) ?? false;
}
