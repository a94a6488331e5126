import type { EntityManager } from 'typeorm';
import { updateRow } from '../../../platform/database/rows';
import { refusal, UserErrorCode } from '../../../platform/errors';
import { recordAudit } from '../../audit';
import { requireCaller, Role, type Context } from '../../core';
import { changeAccess, managesMembers } from '../change-access';
import { withdrawInvitations } from '../invitations/withdraw-invitations';
import { revokeCreated } from '../origins/revoke-created';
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
import { removeMember } from './remove-member';

export async function updateMembership(
  context: Context,
  input: UpdateMembershipInput,
): Promise<Membership> {
  const target = await memberships.require(context, input.membershipId, 'membershipId');
  const requested = await resolveCoverage(context, target.workspaceId, input.tenantIds);

  return changeKeepingAnOwner(context, target, async (manager, membership) => {
    const { workspaceId, userId } = membership;
    const user = await manager.findOneByOrFail(User, { id: userId });
    const role = input.role ?? membership.role;
    const coverage =
      input.tenantIds === undefined ? await readCoverage(manager, membership) : requested;
    await storeCoverage(manager, membership, coverage);
    await recordAudit(manager, context, {
      action: 'membership.updated',
      subject: membership,
      summary: `Made "${user.displayName}" ${describeStanding(role, coverage)}.`,
    });
    const after = await updateRow(manager, membership, {
      role,
      coversAllTenants: coverage === null,
    });
    if (!managesMembers(after)) {
      const theirs = { workspaceId, creatorId: userId };
      await withdrawInvitations(manager, context, theirs, 'Its maker may no longer invite.');
    }
    return after;
  });
}

export async function deleteMembership(
  context: Context,
  input: DeleteMembershipInput,
): Promise<string> {
  const target = await memberships.require(context, input.membershipId, 'membershipId');
  await changeKeepingAnOwner(context, target, async (manager, membership) => {
    const { userId, workspaceId } = membership;
    if (input.revokeCreated) await revokeCreated(manager, context, userId, [workspaceId]);
    await removeMember(manager, context, membership);
  });
  return memberships.globalId(target.id);
}

export async function leaveWorkspace(
  context: Context,
  input: LeaveWorkspaceInput,
): Promise<string> {
  const { id: workspaceId } = await workspaces.require(context, input.workspaceId, 'workspaceId');
  const { userId } = requireCaller(context);
  const own = await context.db.manager.findOneByOrFail(Membership, { workspaceId, userId });
  await changeKeepingAnOwner(context, own, (manager) => removeMember(manager, context, own), {
    isLeaving: true,
  });
  return memberships.globalId(own.id);
}

/** Changes take turns, or two owners could each leave believing that the other stays. */
function changeKeepingAnOwner<Result>(
  context: Context,
  { id, workspaceId }: Membership,
  change: (manager: EntityManager, membership: Membership) => Promise<Result>,
  { isLeaving = false } = {},
): Promise<Result> {
  return changeAccess(context, isLeaving ? null : workspaceId, async (manager) => {
    const membership = await manager.findOneBy(Membership, { id });
    if (!membership) throw refusal(UserErrorCode.NOT_FOUND, null, 'No such membership was found.');
    const result = await change(manager, membership);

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
