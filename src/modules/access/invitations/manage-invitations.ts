import { z } from 'zod';
import { DAY, shift } from '../../../platform/clock';
import { insertRow, updateRow } from '../../../platform/database/rows';
import { refusal, UserErrorCode } from '../../../platform/errors';
import { nameSchema, parseInput } from '../../../platform/validation';
import { recordAudit } from '../../audit';
import { requireCaller, type Context } from '../../core';
import { changeAccess, originOf } from '../change-access';
import { describeStanding, insertMembership, resolveCoverage } from '../members/coverage';
import { Membership } from '../members/membership.entity';
import { hashSecret, newSecret } from '../tokens/secret';
import { Workspace } from '../workspaces/workspace.entity';
import { workspaces } from '../workspaces/workspace.loader';
import { Invitation } from './invitation.entity';
import { invitations } from './invitation.loader';
import type {
  AcceptInvitationInput,
  CreateInvitationInput,
  CreateInvitationPayload,
  RevokeInvitationInput,
} from './invitation.type';
import { redeemableAt, withdrawInvitation } from './withdraw-invitations';

const LIFETIME = 7 * DAY;

export async function createInvitation(
  context: Context,
  input: CreateInvitationInput,
): Promise<CreateInvitationPayload> {
  const { id: workspaceId } = await workspaces.require(context, input.workspaceId, 'workspaceId');
  const { name } = parseInput(z.object({ name: nameSchema }), input);
  const tenantIds = await resolveCoverage(context, workspaceId, input.tenantIds);
  const code = newSecret('tai');

  return changeAccess(context, workspaceId, async (manager) => {
    const invitation = await insertRow(manager, Invitation, {
      ...originOf(context),
      workspaceId,
      codeHash: hashSecret(code),
      name,
      role: input.role,
      tenantIds,
      createdAt: context.now,
      expiresAt: shift(context.now, LIFETIME),
    });
    await recordAudit(manager, context, {
      action: 'invitation.created',
      subject: invitation,
      summary: `Invited "${name}" as ${describeStanding(input.role, tenantIds)}.`,
    });
    return { invitation, code };
  });
}

export function acceptInvitation(
  context: Context,
  input: AcceptInvitationInput,
): Promise<Workspace> {
  const { userId } = requireCaller(context);
  return changeAccess(context, null, async (manager) => {
    const invitation = await manager.findOneBy(Invitation, {
      codeHash: hashSecret(input.code.trim()),
      ...redeemableAt(context.now),
    });
    if (!invitation) {
      const message = 'This invitation is unknown, used, withdrawn or expired. Ask for a new one.';
      throw refusal(UserErrorCode.NOT_FOUND, 'code', message);
    }
    const { workspaceId, role, tenantIds } = invitation;
    if (await manager.existsBy(Membership, { workspaceId, userId })) {
      throw refusal(UserErrorCode.ALREADY_EXISTS, 'code', 'You are a member already.');
    }

    await updateRow(manager, invitation, { acceptedAt: context.now });
    await recordAudit(manager, context, {
      action: 'invitation.accepted',
      subject: await insertMembership(
        manager,
        context,
        { workspaceId, userId, role, tenantIds },
        invitation,
      ),
      summary: `Accepted the invitation for "${invitation.name}".`,
    });
    return manager.findOneByOrFail(Workspace, { id: workspaceId });
  });
}

export async function revokeInvitation(
  context: Context,
  input: RevokeInvitationInput,
): Promise<Invitation> {
  const { id, workspaceId } = await invitations.require(
    context,
    input.invitationId,
    'invitationId',
  );
  return changeAccess(context, workspaceId, async (manager) => {
    const invitation = await manager.findOneByOrFail(Invitation, { id });
    if (invitation.revokedAt) return invitation;
    if (invitation.acceptedAt) {
      const message = 'This invitation was accepted. Remove the membership instead.';
      throw refusal(UserErrorCode.INVALID_STATE, 'invitationId', message);
    }
    return withdrawInvitation(manager, context, invitation);
  });
}
