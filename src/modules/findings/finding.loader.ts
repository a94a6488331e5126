import type { SelectQueryBuilder } from 'typeorm';
import { containing } from '../../platform/database/rows';
import { refusal, UserErrorCode } from '../../platform/errors';
import { users } from '../access';
import { Capability, defineList, defineLoader, latestFirst, NodeKind, oneEach } from '../core';
import { defineHeavyLoader, whereOneOf, type Context, type PageArgs } from '../core';
import { Tenant } from '../tenants';
import type { FindingCounts } from './finding-counts.type';
import { Finding, OUTSTANDING } from './finding.entity';
import { findingOrdering, MAX_FINDINGS_PER_ACTION, type FindingListArgs } from './finding.type';
import { FindingEvent } from './history/finding-event.entity';
import { COUNTED_SUBSETS, subsetSql } from './subsets';

export const findings = new NodeKind({ entity: Finding, capability: Capability.READ_FINDINGS });

/** For a bulk action: each finding once. */
export async function requireFindings(context: Context, globalIds: string[]): Promise<Finding[]> {
  if (globalIds.length === 0) {
    throw refusal(UserErrorCode.INVALID, 'findingIds', 'findingIds must name a finding.');
  }
  if (globalIds.length > MAX_FINDINGS_PER_ACTION) {
    const message = `One action takes at most ${MAX_FINDINGS_PER_ACTION} findings.`;
    throw refusal(UserErrorCode.LIMIT_EXCEEDED, 'findingIds', message);
  }
  const rows = await Promise.all(
    globalIds.map((id) => findings.require(context, id, 'findingIds')),
  );
  return [...new Set(rows)];
}

function matching(context: Context, { filter }: FindingListArgs): SelectQueryBuilder<Finding> {
  const query = findings.visible(context).andWhere(subsetSql(filter ?? {}), { now: context.now });
  whereOneOf(query, 'finding.severity', filter?.severities);
  whereOneOf(query, 'finding.policyType', filter?.policyTypes);
  if (filter?.isAssigned != null) {
    query.andWhere(`finding.assigneeId IS ${filter.isAssigned ? 'NOT NULL' : 'NULL'}`);
  }
  if (filter?.assigneeId) {
    const assigneeId = users.localId(filter.assigneeId);
    query.andWhere('finding.assigneeId = :assigneeId', { assigneeId });
  }
  if (filter?.search) {
    query.andWhere('finding.subjectName ILIKE :name', { name: containing(filter.search) });
  }
  return query;
}

export const findingsOfTenant = defineList<Finding, FindingListArgs>({
  parentColumn: 'finding.tenantId',
  order: ({ orderBy }) => findingOrdering.resolve(orderBy),
  query: matching,
});

export const findingsOfWorkspace = defineList<Finding, FindingListArgs>({
  parentColumn: 'finding.workspaceId',
  order: ({ orderBy }) => findingOrdering.resolve(orderBy),
  query: (context, args) =>
    matching(context, args).innerJoin(
      Tenant,
      'tenant',
      'tenant.id = finding.tenantId AND tenant.archivedAt IS NULL',
    ),
});

export const historyOfFinding = defineList<FindingEvent, PageArgs>({
  parentColumn: 'step.findingId',
  order: () => latestFirst('step.occurredAt'),
  query: ({ db, scope }) => scope.restrictToTenants(db.createQueryBuilder(FindingEvent, 'step')),
});

export const changesOfFinding = defineHeavyLoader(
  Finding,
  ['storedChanges'],
  async (context, ids) => {
    const rows = await findings
      .visible(context)
      .select(['finding.id', 'finding.storedChanges'])
      .andWhere('finding.id = ANY(:ids)', { ids })
      .getMany();
    return oneEach(ids, rows, (row) => row.id).map((row) => row?.storedChanges ?? []);
  },
);

const NO_FINDINGS = Object.fromEntries(Object.keys(COUNTED_SUBSETS).map((name) => [name, 0]));

/** One statement for any number of tenants. It asks for no capability, so guests get it too. */
export const findingCountsOf = defineLoader(async (context, tenantIds) => {
  const query = findings
    .visible(context)
    .select('finding.tenantId', 'tenantId')
    .andWhere('finding.tenantId = ANY(:tenantIds)', { tenantIds, now: context.now })
    .andWhere(OUTSTANDING)
    .groupBy('finding.tenantId');
  for (const [name, subset] of Object.entries(COUNTED_SUBSETS)) {
    query.addSelect(`CAST(count(*) FILTER (WHERE ${subsetSql(subset)}) AS int)`, name);
  }
  const rows = await query.getRawMany<FindingCounts & { tenantId: string }>();
  return oneEach(tenantIds, rows, (row) => row.tenantId).map(
    (row) => (row ?? NO_FINDINGS) as FindingCounts,
  );
});
