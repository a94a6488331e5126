import type { ObjectLiteral, SelectQueryBuilder } from 'typeorm';
import { z } from 'zod';
import { containing } from '../../platform/database/rows';
import type { Connection } from '../../platform/paging/page';
import { MAX_NAME_LENGTH, parseInput } from '../../platform/validation';
import { backupSets } from '../backups';
import { byName, Capability, defineList, latestFirst } from '../core';
import type { Context, NodeKind, NodeRow, PageArgs } from '../core';
import { findings } from '../findings';
import { operationRuns, RUN_TYPES } from '../operations';
import { policies } from '../policies';
import { Tenant, tenants } from '../tenants';
import type { SearchPageArgs, SearchTerms, WorkspaceSearch } from './search.type';

const termsSchema = z.object({
  text: z
    .string()
    .trim()
    .min(2, 'must be at least 2 characters')
    .max(MAX_NAME_LENGTH, `must be at most ${MAX_NAME_LENGTH} characters`),
  tenantId: z.string().nullish(),
});

export function parseTerms(terms: SearchTerms): SearchTerms {
  return parseInput(termsSchema, terms);
}

type Search<Row> = (
  context: Context,
  search: WorkspaceSearch,
  page: PageArgs,
) => Connection<Row> | null;

interface Searchable {
  /** SQL over `:pattern`, and `:types` for the run types whose title matches. */
  matches: string;
  order: { name: string } | { newest: string };
}

/** Starts from the same query and capability as the kind's own list, so it is never broader. */
function searchOf<Row extends NodeRow & ObjectLiteral>(
  kind: NodeKind<Row>,
  { matches, order }: Searchable,
): Search<Row> {
  const list = defineList<Row, SearchPageArgs>({
    parentColumn: `${kind.alias}.workspaceId`,
    order: () =>
      'name' in order
        ? { name: order.name, keys: byName(order.name).keys, descending: false }
        : latestFirst(order.newest),
    query: (context, terms) => narrow(kind.visible(context), terms).andWhere(`(${matches})`),
  });
  return (context, { workspaceId, terms }, page) =>
    context.scope.can(kind.capability ?? Capability.VIEW, workspaceId)
      ? list(context, workspaceId, { ...page, ...terms })
      : null;
}

function narrow<Row extends ObjectLiteral>(
  query: SelectQueryBuilder<Row>,
  { text, tenantId }: SearchTerms,
): SelectQueryBuilder<Row> {
  if (query.alias !== tenants.alias) {
    query.innerJoin(Tenant, 'tenant', `tenant.id = ${query.alias}.tenantId`);
  }
  if (tenantId == null) query.andWhere('tenant.archivedAt IS NULL');
  else query.andWhere('tenant.id = :only', { only: tenants.localId(tenantId) });
  const types = Object.entries(RUN_TYPES)
    .filter(([, { title }]) => title.toLowerCase().includes(text.toLowerCase()))
    .map(([type]) => type);
  return query.setParameters({ pattern: containing(text), types });
}

export const searchTenants = searchOf(tenants, {
  matches: 'tenant.name ILIKE :pattern OR tenant.externalId ILIKE :pattern',
  order: { name: 'tenant.name' },
});

export const searchPolicies = searchOf(policies, {
  matches: 'policy.displayName ILIKE :pattern',
  order: { name: 'policy.displayName' },
});

export const searchBackupSets = searchOf(backupSets, {
  matches:
    'backupSet.archivedAt IS NULL AND (backupSet.name ILIKE :pattern OR tenant.name ILIKE :pattern)',
  order: { newest: 'backupSet.completedAt' },
});

export const searchFindings = searchOf(findings, {
  matches: 'finding.subjectName ILIKE :pattern',
  order: { newest: 'finding.lastSeenAt' },
});

export const searchOperationRuns = searchOf(operationRuns, {
  matches:
    'operationRun.type = ANY(:types) OR operationRun.initiatorName ILIKE :pattern OR tenant.name ILIKE :pattern',
  order: { newest: 'operationRun.createdAt' },
});
