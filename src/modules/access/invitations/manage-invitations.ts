import { IsNull, MoreThan } from 'typeorm';
import { z } from 'zod';
import { DAY, shift } from '../../../platform/clock';
import { insertRow, lockRow, updateRow } from '../../../platform/database/rows';
import { refusal, UserErrorCode } from '../../../platform/errors';
import { nameSchema, parseInput } from '../../../platform/validation';
import { recordAudit } from '../../audit';
import { requireCaller, type Context } from '../../core';
import { describeStanding, insertMembership, resolveCoverage } from '../members/coverage';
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

const LIFETIME = 7 * DAY;

export async function createInvitation(
  context: Context,
  input: CreateInvitationInput,
): Promise<CreateInvitationPayload> {
  const { id: workspaceId } = await workspaces.require(context, input.workspaceId, 'workspaceId');
  const { name } = parseInput(z.object({ name: nameSchema }), input);
  const tenantIds = await resolveCoverage(context, workspaceId, input.tenantIds);
  const code = newSecret('tai');

  return context.db.transaction(async (manager) => {
    const invitation = await insertRow(manager, Invitation, {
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
  return context.db.transaction(async (manager) => {
    const invitation = await manager.findOne(Invitation, {
      where: {
        codeHash: hashSecret(input.code.trim()),
        acceptedAt: IsNull(),
        revokedAt: IsNull(),
        expiresAt: MoreThan(context.now),
      },
      lock: { mode: 'pessimistic_write' },
    });
    if (!invitation) {
      const message = 'This invitation is unknown, used, withdrawn or expired. Ask for a new one.';
      throw refusal(UserErrorCode.NOT_FOUND, 'code', message);
    }
    const { workspaceId, role, tenantIds } = invitation;
    if (context.scope.grantIn(workspaceId)) {
      throw refusal(UserErrorCode.ALREADY_EXISTS, 'code', 'You are a member already.');
    }

    await updateRow(manager, invitation, { acceptedAt: context.now });
    await recordAudit(manager, context, {
      action: 'invitation.accepted',
      subject: await insertMembership(manager, context, { workspaceId, userId, role, tenantIds }),
      summary: `Accepted the invitation for "${invitation.name}".`,
    });
    return manager.findOneByOrFail(Workspace, { id: workspaceId });
  });
}

export async function revokeInvitation(
  context: Context,
  input: RevokeInvitationInput,
): Promise<Invitation> {
  const { id } = await invitations.require(context, input.invitationId, 'invitationId');
  return context.db.transaction(async (manager) => {
    const invitation = await lockRow(manager, Invitation, id);
    if (invitation.revokedAt) return invitation;
    if (invitation.acceptedAt) {
      const message = 'This invitation was accepted. Remove the membership instead.';
      throw refusal(UserErrorCode.INVALID_STATE, 'invitationId', message);
    }
    await recordAudit(manager, context, {
      action: 'invitation.revoked',
      subject: invitation,
      summary: `Withdrew the invitation for "${invitation.name}".`,
    });
    return updateRow(manager, invitation, { revokedAt: context.now });
  });
}
