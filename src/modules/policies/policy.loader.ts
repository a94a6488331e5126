import type { ObjectLiteral, SelectQueryBuilder } from 'typeorm';
import { containing } from '../../platform/database/rows';
import { Capability, defineList, latestFirst, NodeKind, whereOneOf } from '../core';
import type { PageArgs } from '../core';
import { PolicyVersion } from './policy-version.entity';
import { Policy } from './policy.entity';
import { policyOrdering, type PolicyFilter, type PolicyListArgs } from './policy.type';

export const policies = new NodeKind({ entity: Policy, capability: Capability.READ_POLICIES });

export const policyVersions = new NodeKind({
  entity: PolicyVersion,
  capability: Capability.READ_POLICIES,
});

/** `alias` names a table with `policyType` and `displayName`. */
export function wherePolicy<Row extends ObjectLiteral>(
  query: SelectQueryBuilder<Row>,
  alias: string,
  filter: PolicyFilter | null | undefined,
): SelectQueryBuilder<Row> {
  whereOneOf(query, `${alias}.policyType`, filter?.policyTypes);
  if (!filter?.search) return query;
  return query.andWhere(`${alias}.displayName ILIKE :name`, { name: containing(filter.search) });
}

export const policiesOfTenant = defineList<Policy, PolicyListArgs>({
  parentColumn: 'policy.tenantId',
  order: ({ orderBy }) => policyOrdering.resolve(orderBy),
  query: (context, { filter }) => wherePolicy(policies.visible(context), 'policy', filter),
});

export const versionsOfPolicy = defineList<PolicyVersion, PageArgs>({
  parentColumn: 'policyVersion.policyId',
  order: () => latestFirst('policyVersion.capturedAt'),
  query: (context) => policyVersions.visible(context),
});
