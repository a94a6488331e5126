import { IsNull, type EntityManager } from 'typeorm';
import { takeTurn, updateRow } from '../../../platform/database/rows';
import { refusal, UserErrorCode } from '../../../platform/errors';
import { recordAudit } from '../../audit';
import { requireCaller, Role, type Context } from '../../core';
import { ApiToken } from '../tokens/api-token.entity';
import { User, UserKind } from '../users/user.entity';
import { workspaces } from '../workspaces/workspace.loader';
import { describeStanding, readCoverage, resolveCoverage, storeCoverage } from './coverage';
import { Membership } from './membership.entity';
import { memberships } from './membership.loader';
import type {
  LeaveWorkspaceInput,
  DeleteMembershipInput,
  UpdateMembershipInput,
} from './membership.type';

export async function updateMembership(
  context: Context,
  input: UpdateMembershipInput,
): Promise<Membership> {
  const target = await memberships.require(context, input.membershipId, 'membershipId');
  const requested = await resolveCoverage(context, target.workspaceId, input.tenantIds);

  return changeKeepingAnOwner(context, target, async (manager, membership, user) => {
    const role = input.role ?? membership.role;
    const coverage =
      input.tenantIds === undefined ? await readCoverage(manager, membership) : requested;
    await storeCoverage(manager, membership, coverage);
    await recordAudit(manager, context, {
      action: 'membership.updated',
      subject: membership,
      summary: `Made "${user.displayName}" ${describeStanding(role, coverage)}.`,
    });
    return updateRow(manager, membership, { role, coversAllTenants: coverage === null });
  });
}

export async function deleteMembership(
  context: Context,
  input: DeleteMembershipInput,
): Promise<string> {
  return remove(context, await memberships.require(context, input.membershipId, 'membershipId'));
}

export async function leaveWorkspace(
  context: Context,
  input: LeaveWorkspaceInput,
): Promise<string> {
  const { id: workspaceId } = await workspaces.require(context, input.workspaceId, 'workspaceId');
  const { userId } = requireCaller(context);
  const own = await context.db.manager.findOneByOrFail(Membership, { workspaceId, userId });
  return remove(context, own);
}

function remove(context: Context, target: Membership): Promise<string> {
  return changeKeepingAnOwner(context, target, async (manager, membership, user) => {
    const { workspaceId, userId } = membership;
    await manager.delete(Membership, membership.id);
    const serviceAccountTokens = { workspaceId, userId, revokedAt: IsNull() };
    await manager.update(ApiToken, serviceAccountTokens, { revokedAt: context.now });
    await recordAudit(manager, context, {
      action: 'membership.removed',
      subject: membership,
      summary: `Removed "${user.displayName}" from the workspace.`,
    });
    return memberships.globalId(membership.id);
  });
}

/** Changes take turns, or two owners could each leave believing that the other stays. */
function changeKeepingAnOwner<Result>(
  context: Context,
  { id, workspaceId }: Membership,
  change: (manager: EntityManager, membership: Membership, user: User) => Promise<Result>,
): Promise<Result> {
  return context.db.transaction(async (manager) => {
    await takeTurn(manager, `members of ${workspaceId}`);
    const membership = await manager.findOneBy(Membership, { id });
    if (!membership) throw refusal(UserErrorCode.NOT_FOUND, null, 'No such membership was found.');
    const user = await manager.findOneByOrFail(User, { id: membership.userId });
    const result = await change(manager, membership, user);

    const ownerRemains = await manager
      .createQueryBuilder(Membership, 'membership')
      .innerJoin(User, 'member', 'member.id = membership.userId')
      .where({ workspaceId, role: Role.OWNER, coversAllTenants: true })
      .andWhere('member.kind = :kind', { kind: UserKind.PERSON })
      .getExists();
    if (ownerRemains) return result;
    const message = 'A workspace needs a person who is OWNER over all tenants. Name another first.';
    throw refusal(UserErrorCode.INVALID_STATE, null, message);
  });
}
