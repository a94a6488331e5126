import { IsNull, type EntityManager } from 'typeorm';
import { takeTurn } from '../../platform/database/rows';
import { forbidden, unauthenticated } from '../../platform/errors';
import { Capability, explainDenial, holds, type Context } from '../core';
import { Membership } from './members/membership.entity';
import type { Origin } from './origins/origin.entity';
import { ApiToken } from './tokens/api-token.entity';

/**
 * A transaction that grants or ends access. They take turns, and look at the caller afresh, so that
 * a request under way cannot make what a revocation would have ended. The turn spans workspaces
 * because a person's token does.
 */
export function changeAccess<Result>(
  context: Context,
  managedWorkspaceId: string | null,
  change: (manager: EntityManager) => Promise<Result>,
): Promise<Result> {
  return context.db.transaction(async (manager) => {
    await takeTurn(manager, 'access');
    const { userId, apiTokenId: id } = context.caller ?? {};
    if (id && !(await manager.existsBy(ApiToken, { id, revokedAt: IsNull() }))) {
      throw unauthenticated();
    }
    if (userId && managedWorkspaceId) {
      const own = await manager.findOneBy(Membership, { userId, workspaceId: managedWorkspaceId });
      if (!managesMembers(own))
        throw forbidden(explainDenial(undefined, Capability.MANAGE_MEMBERS));
    }
    return change(manager);
  });
}

export function managesMembers(membership: Membership | null): boolean {
  return (
    membership !== null &&
    holds({ ...membership, workspaceArchived: false }, Capability.MANAGE_MEMBERS)
  );
}

export function originOf({ actor, caller }: Context): Origin {
  return {
    creatorId: actor.userId,
    createdBy: actor.name,
    createdWithId: caller?.apiTokenId ?? null,
  };
}
