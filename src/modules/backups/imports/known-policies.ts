import type { EntityManager } from 'typeorm';
import type { KnownName } from '../../../formats';
import { identityHashOf, Policy } from '../../policies';

export async function knownNamesOf(manager: EntityManager, tenantId: string): Promise<KnownName> {
  const policies = await manager.find(Policy, {
    select: { policyType: true, identityHash: true, displayName: true },
    where: { tenantId },
  });
  const names = new Map(
    policies.map((policy) => [`${policy.policyType}/${policy.identityHash}`, policy.displayName]),
  );
  return (type, identity) => names.get(`${type}/${identityHashOf(identity)}`);
}
