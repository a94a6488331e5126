import { lockRow, updateRow } from '../../../platform/database/rows';
import { refusal, UserErrorCode } from '../../../platform/errors';
import { requireCaller, type Context } from '../../core';
import { memberships } from '../members/membership.loader';
import { UserKind } from '../users/user.entity';
import { users } from '../users/user.loader';
import { ApiToken } from './api-token.entity';
import { apiTokens } from './api-token.loader';
import type {
  CreateApiTokenInput,
  CreateServiceAccountTokenInput,
  RevokeApiTokenInput,
  TokenPayload,
} from './api-token.type';
import { auditToken, issueToken } from './issue-token';

export function createApiToken(
  context: Context,
  input: CreateApiTokenInput,
): Promise<TokenPayload> {
  const holder = { userId: requireCaller(context).userId, workspaceId: null };
  return context.db.transaction((manager) => issueToken(manager, context, holder, input));
}

export async function createServiceAccountToken(
  context: Context,
  input: CreateServiceAccountTokenInput,
): Promise<TokenPayload> {
  const membership = await memberships.require(context, input.membershipId, 'membershipId');
  const user = await users.loadExisting(context, membership.userId);
  if (user.kind !== UserKind.SERVICE_ACCOUNT) {
    throw refusal(UserErrorCode.INVALID, 'membershipId', 'People make their own tokens.');
  }
  return context.db.transaction((manager) => issueToken(manager, context, membership, input));
}

export async function revokeApiToken(
  context: Context,
  input: RevokeApiTokenInput,
): Promise<ApiToken> {
  const { id } = await apiTokens.require(context, input.apiTokenId, 'apiTokenId');
  return context.db.transaction(async (manager) => {
    const apiToken = await lockRow(manager, ApiToken, id);
    if (apiToken.revokedAt) return apiToken;
    await auditToken(manager, context, apiToken, 'revoked');
    return updateRow(manager, apiToken, { revokedAt: context.now });
  });
}
