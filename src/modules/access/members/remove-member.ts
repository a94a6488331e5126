import type { EntityManager } from 'typeorm';
import { recordAudit } from '../../audit';
import type { Context } from '../../core';
import { withdrawInvitations } from '../invitations/withdraw-invitations';
import { revokeTokens } from '../tokens/revoke-tokens';
import { User } from '../users/user.entity';
import { Membership } from './membership.entity';

/** The member's open invitations end too, as do a service account's tokens. */
export async function removeMember(
  manager: EntityManager,
  context: Context,
  membership: Membership,
): Promise<void> {
  const { workspaceId, userId } = membership;
  const { displayName } = await manager.findOneByOrFail(User, { id: userId });
  await revokeTokens(manager, context, { workspaceId, userId });
  await withdrawInvitations(
    manager,
    context,
    { workspaceId, creatorId: userId },
    'Its maker is no longer a member.',
  );
  await manager.delete(Membership, membership.id);
  await recordAudit(manager, context, {
    action: 'membership.removed',
    subject: membership,
    summary: `Removed "${displayName}" from the workspace.`,
  });
}
