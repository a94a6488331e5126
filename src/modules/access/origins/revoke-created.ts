import { Any, type EntityManager } from 'typeorm';
import type { Context } from '../../core';
import { withdrawInvitations } from '../invitations/withdraw-invitations';
import { Membership } from '../members/membership.entity';
import { removeMember } from '../members/remove-member';
import { revokeTokens } from '../tokens/revoke-tokens';
import { lineOf } from './lineage';

/** Ends what came of a token or a user, within these workspaces. People who joined stay. */
export async function revokeCreated(
  manager: EntityManager,
  context: Context,
  rootId: string,
  workspaceIds: string[],
): Promise<void> {
  const line = await lineOf(manager, rootId, workspaceIds);
  const made = Any(line.filter((id) => id !== rootId));
  const workspaceId = Any(workspaceIds);
  await revokeTokens(manager, context, { id: made });
  await withdrawInvitations(
    manager,
    context,
    { workspaceId, createdWithId: Any(line) },
    'The token that made it was revoked.',
  );
  for (const account of await manager.findBy(Membership, { workspaceId, userId: made })) {
    await removeMember(manager, context, account);
  }
}
