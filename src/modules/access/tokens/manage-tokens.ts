import { forbidden, refusal, UserErrorCode } from '../../../platform/errors';
import { requireCaller, type Context } from '../../core';
import { changeAccess, managesMembers } from '../change-access';
import { Membership } from '../members/membership.entity';
import { memberships } from '../members/membership.loader';
import { lineOf } from '../origins/lineage';
import { revokeCreated } from '../origins/revoke-created';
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
import { issueToken } from './issue-token';
import { revokeTokens } from './revoke-tokens';

export function createApiToken(
  context: Context,
  input: CreateApiTokenInput,
): Promise<TokenPayload> {
  const holder = { userId: requireCaller(context).userId, workspaceId: null };
  return changeAccess(context, null, (manager) => issueToken(manager, context, holder, input));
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
  const { id, userId, workspaceId } = membership;
  const caller = requireCaller(context);
  return changeAccess(context, workspaceId, async (manager) => {
    if (!(await manager.existsBy(Membership, { id }))) {
      throw refusal(UserErrorCode.NOT_FOUND, 'membershipId', 'No such membership was found.');
    }
    // The line holds the account's own tokens, and those that it made for a go-between.
    if ((await lineOf(manager, userId, [workspaceId])).includes(caller.apiTokenId ?? '')) {
      throw forbidden(
        'A service account may not get a token through its own token, or through one that came ' +
          'of it. Ask an owner.',
      );
    }
    return issueToken(manager, context, membership, input);
  });
}

export async function revokeApiToken(
  context: Context,
  input: RevokeApiTokenInput,
): Promise<ApiToken> {
  const { id } = await apiTokens.require(context, input.apiTokenId, 'apiTokenId');
  return changeAccess(context, null, async (manager) => {
    if (input.revokeCreated) {
      // Having once made a service account gives a former owner no right to remove it.
      const own = await manager.findBy(Membership, { userId: requireCaller(context).userId });
      const managed = own.filter(managesMembers).map(({ workspaceId }) => workspaceId);
      await revokeCreated(manager, context, id, managed);
    }
    await revokeTokens(manager, context, { id });
    return manager.findOneByOrFail(ApiToken, { id });
  });
}
