import { In, type EntityManager } from 'typeorm';
import { chunksOf, insertRow } from '../../../platform/database/rows';
import { refusal, UserErrorCode } from '../../../platform/errors';
import { counted } from '../../../platform/wording';
import { parseGlobalId, type Context, type Role } from '../../core';
import { originOf } from '../change-access';
import type { Origin } from '../origins/origin.entity';
import { Membership, MembershipTenant } from './membership.entity';

/** The database ids of the tenants that a membership covers, or null for all of them. */
export type Coverage = string[] | null;

const MAX_LISTED_TENANTS = 10_000;

export async function resolveCoverage(
  context: Context,
  workspaceId: string,
  globalIds: readonly string[] | null | undefined,
): Promise<Coverage> {
  if (globalIds == null) return null;
  if (globalIds.length > MAX_LISTED_TENANTS) {
    const message = `List at most ${MAX_LISTED_TENANTS} tenants.`;
    throw refusal(UserErrorCode.LIMIT_EXCEEDED, 'tenantIds', message);
  }
  const ids = [...new Set(globalIds)].map((globalId) => parseGlobalId(globalId, 'tenantIds').id);
  // By name, because tenants stand on a higher floor.
  const found = await context.db.manager.countBy('Tenant', { workspaceId, id: In(ids) });
  if (found < ids.length) {
    throw refusal(UserErrorCode.NOT_FOUND, 'tenantIds', 'No such tenant was found.');
  }
  return ids;
}

export function describeStanding(role: Role, coverage: Coverage): string {
  return `${role} over ${coverage ? counted(coverage.length, 'tenant') : 'all tenants'}`;
}

export async function insertMembership(
  manager: EntityManager,
  context: Context,
  values: { workspaceId: string; userId: string; role: Role; tenantIds: Coverage },
  { creatorId, createdBy, createdWithId }: Origin = originOf(context),
): Promise<Membership> {
  const { tenantIds, ...columns } = values;
  const membership = await insertRow(manager, Membership, {
    ...columns,
    creatorId,
    createdBy,
    createdWithId,
    coversAllTenants: tenantIds === null,
    createdAt: context.now,
  });
  await storeCoverage(manager, membership, tenantIds);
  return membership;
}

export async function storeCoverage(
  manager: EntityManager,
  { id: membershipId, workspaceId }: Membership,
  coverage: Coverage,
): Promise<void> {
  await manager.delete(MembershipTenant, { membershipId });
  const rows = (coverage ?? []).map((tenantId) => ({ membershipId, workspaceId, tenantId }));
  for (const chunk of chunksOf(rows, 1000)) await manager.insert(MembershipTenant, chunk);
}

export async function readCoverage(
  manager: EntityManager,
  membership: Membership,
): Promise<Coverage> {
  if (membership.coversAllTenants) return null;
  const rows = await manager.findBy(MembershipTenant, { membershipId: membership.id });
  return rows.map((row) => row.tenantId);
}
