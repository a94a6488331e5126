import { Capability, defineList, latestFirst, NodeKind, type PageArgs } from '../../core';
import { ApiToken } from './api-token.entity';

/** Callers see their own tokens, and those of the service accounts that they manage. */
export const apiTokens = new NodeKind({
  entity: ApiToken,
  restrict: (query, { caller, scope }) =>
    query.where('(apiToken.userId = :callerId OR apiToken.workspaceId = ANY(:managed))', {
      callerId: caller?.userId ?? null,
      managed: scope.workspacesWith(Capability.MANAGE_MEMBERS),
    }),
});

export const apiTokensOfUser = defineList<ApiToken, PageArgs>({
  parentColumn: 'apiToken.userId',
  order: () => latestFirst('apiToken.createdAt'),
  query: (context) => apiTokens.visible(context),
});
