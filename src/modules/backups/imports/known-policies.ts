import type { EntityManager } from 'typeorm';
import { Policy } from '../../policies';

/** The names of a tenant's policies, under the keys that the reader looks for. */
export async function knownNamesOf(
  manager: EntityManager,
  tenantId: string,
): Promise<Map<string, string>> {
  const policies = await manager.find(Policy, {
    select: { policyType: true, identityHash: true, displayName: true },
    where: { tenantId },
  });
  return new Map(
    policies.map((policy) => [`${policy.policyType}/${policy.identityHash}`, policy.displayName]),
  );
}
