import { defineLoader, manyEach, oneEach, type Context } from '../core';
import type { Tenant } from '../tenants';
import { planRetention } from './plan-retention';
import { readSetFacts } from './read-set-facts';
import { RetentionPolicy } from './retention-policy.entity';
import { parseRules, type RuleChanges } from './retention-rules';
import { PREVIEWED_SET_COUNT, type RetentionPreview } from './retention.type';

export const retentionPolicyOf = defineLoader(async (context, tenantIds) => {
  const policies = await context.scope
    .restrictToTenants(context.db.createQueryBuilder(RetentionPolicy, 'policy'))
    .andWhere('policy.tenantId = ANY(:tenantIds)', { tenantIds })
    .getMany();
  return oneEach(tenantIds, policies, (policy) => policy.tenantId);
});

const setFactsOf = defineLoader(async (context, tenantIds) =>
  manyEach(tenantIds, await readSetFacts(context.db.manager, tenantIds), (set) => set.tenantId),
);

export async function previewRetention(
  context: Context,
  tenant: Tenant,
  changes: RuleChanges,
): Promise<RetentionPreview> {
  const rules = parseRules(await retentionPolicyOf(context, tenant.id), changes);
  const sets = await setFactsOf(context, tenant.id);
  const { isPaused, removable } = planRetention(sets, rules, context.now);
  return {
    isPaused,
    keptCount: sets.length - removable.length,
    removableCount: removable.length,
    removableBackupSets: removable.slice(0, PREVIEWED_SET_COUNT),
  };
}
