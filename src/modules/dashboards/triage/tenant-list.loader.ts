import type { SelectQueryBuilder } from 'typeorm';
import { containing } from '../../../platform/database/rows';
import type { Connection } from '../../../platform/paging/page';
import { MembershipTenant, type Membership } from '../../access';
import { ArchiveFilter, defineList, whereArchive, type Context } from '../../core';
import { tenants, type Tenant } from '../../tenants';
import { rankOfTenant } from '../standing/rank-concerns';
import { standingsIn } from '../standing/standing.loader';
import { tenantOrdering, WORST_FIRST, type TenantListArgs } from './tenant-list.type';
import { matchesTriage, triageOf } from './triage';

interface RankedArgs extends TenantListArgs {
  /** By id, the tenants that pass the derived conditions. */
  ranks?: Record<string, number>;
}

function matching(context: Context, { filter, ranks }: RankedArgs): SelectQueryBuilder<Tenant> {
  const query = whereArchive(tenants.visible(context), filter?.archive);
  if (filter?.search) {
    query.andWhere('tenant.name ILIKE :name', { name: containing(filter.search) });
  }
  if (ranks) {
    const parameters = { rankedIds: Object.keys(ranks), ranks: JSON.stringify(ranks) };
    query.andWhere('tenant.id = ANY(:rankedIds)', parameters);
  }
  return query;
}

const byWorkspace = defineList<Tenant, RankedArgs>({
  parentColumn: 'tenant.workspaceId',
  order: ({ orderBy }) => tenantOrdering.resolve(orderBy),
  query: matching,
});

const byMembership = defineList<Tenant, RankedArgs>({
  parentColumn: 'covered.membershipId',
  order: ({ orderBy }) => tenantOrdering.resolve(orderBy),
  query: (context, args) =>
    matching(context, args).innerJoin(MembershipTenant, 'covered', 'covered.tenantId = tenant.id'),
});

/**
 * Verdicts are never stored, so they are derived first and handed to SQL. Searching, ordering and
 * cursors then work as in every other list.
 */
async function withRanks(
  context: Context,
  workspaceId: string,
  args: TenantListArgs,
): Promise<RankedArgs> {
  const triage = triageOf(args.filter);
  if (Object.keys(triage).length === 0 && args.orderBy?.field !== WORST_FIRST) return args;
  const withArchived = (args.filter?.archive ?? ArchiveFilter.ACTIVE) !== ArchiveFilter.ACTIVE;
  const standings = await standingsIn(context, workspaceId, { withArchived });
  const ranks = standings
    .filter((standing) => matchesTriage(standing, triage))
    .map((standing) => [standing.tenant.id, rankOfTenant(standing.concerns)] as const);
  return { ...args, ranks: Object.fromEntries(ranks) };
}

export async function tenantsOfWorkspace(
  context: Context,
  workspaceId: string,
  args: TenantListArgs,
): Promise<Connection<Tenant>> {
  return byWorkspace(context, workspaceId, await withRanks(context, workspaceId, args));
}

export async function tenantsOfMembership(
  context: Context,
  { id, workspaceId, coversAllTenants }: Membership,
  args: TenantListArgs,
): Promise<Connection<Tenant>> {
  if (coversAllTenants) return tenantsOfWorkspace(context, workspaceId, args);
  return byMembership(context, id, await withRanks(context, workspaceId, args));
}
