import { Capability, defineList, latestFirst, NodeKind, type List } from '../../core';
import { whereOrigin } from '../origins/origin.loader';
import { ApiToken } from './api-token.entity';
import type { ApiTokenListArgs } from './api-token.type';

/** Callers see their own tokens, and those of the service accounts that they manage. */
export const apiTokens = new NodeKind({
  entity: ApiToken,
  restrict: (query, { caller, scope }) =>
    query.where('(apiToken.userId = :callerId OR apiToken.workspaceId = ANY(:managed))', {
      callerId: caller?.userId ?? null,
      managed: scope.workspacesWith(Capability.MANAGE_MEMBERS),
    }),
});

function apiTokensBy(parentColumn: string): List<ApiToken, ApiTokenListArgs> {
  return defineList({
    parentColumn,
    order: () => latestFirst('apiToken.createdAt'),
    query: (context, { filter }) => whereOrigin(apiTokens.visible(context), filter),
  });
}

export const apiTokensOfUser = apiTokensBy('apiToken.userId');
export const apiTokensOfWorkspace = apiTokensBy('apiToken.workspaceId');
