import { IsNull, type EntityManager, type FindOptionsWhere } from 'typeorm';
import { updateRow } from '../../../platform/database/rows';
import type { Context } from '../../core';
import { ApiToken } from './api-token.entity';
import { auditToken } from './issue-token';

export async function revokeTokens(
  manager: EntityManager,
  context: Context,
  which: FindOptionsWhere<ApiToken>,
): Promise<void> {
  for (const apiToken of await manager.findBy(ApiToken, { ...which, revokedAt: IsNull() })) {
    await auditToken(manager, context, apiToken, 'revoked');
    await updateRow(manager, apiToken, { revokedAt: context.now });
  }
}
