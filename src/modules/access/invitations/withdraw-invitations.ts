import { IsNull, MoreThan, type EntityManager, type FindOptionsWhere } from 'typeorm';
import { updateRow } from '../../../platform/database/rows';
import { recordAudit } from '../../audit';
import type { Context } from '../../core';
import { Invitation } from './invitation.entity';

export function redeemableAt(now: Date): FindOptionsWhere<Invitation> {
  return { acceptedAt: IsNull(), revokedAt: IsNull(), expiresAt: MoreThan(now) };
}

export async function withdrawInvitations(
  manager: EntityManager,
  context: Context,
  which: FindOptionsWhere<Invitation>,
  cause: string,
): Promise<void> {
  const open = await manager.findBy(Invitation, { ...which, ...redeemableAt(context.now) });
  for (const invitation of open) await withdrawInvitation(manager, context, invitation, cause);
}

export async function withdrawInvitation(
  manager: EntityManager,
  context: Context,
  invitation: Invitation,
  cause = '',
): Promise<Invitation> {
  await recordAudit(manager, context, {
    action: 'invitation.revoked',
    subject: invitation,
    summary: `Withdrew the invitation for "${invitation.name}". ${cause}`.trim(),
  });
  return updateRow(manager, invitation, { revokedAt: context.now });
}
