import { NodeKind } from '../../core';
import { User } from './user.entity';

/** Callers see themselves and whoever shares a workspace with them. */
export const users = new NodeKind({
  entity: User,
  restrict: (query, { caller, scope }) =>
    query.where(
      `(user.id = :callerId OR EXISTS (
         SELECT FROM memberships shared
         WHERE shared.user_id = "user"."id" AND shared.workspace_id = ANY(:workspaceIds)))`,
      {
        callerId: caller?.userId ?? null,
        workspaceIds: scope.grants.map((grant) => grant.workspaceId),
      },
    ),
});
