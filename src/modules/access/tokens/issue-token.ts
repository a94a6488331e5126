import type { EntityManager } from 'typeorm';
import { z } from 'zod';
import { insertRow } from '../../../platform/database/rows';
import { nameSchema, parseInput } from '../../../platform/validation';
import { recordAudit } from '../../audit';
import type { Context } from '../../core';
import { originOf } from '../change-access';
import { Membership } from '../members/membership.entity';
import { ApiToken } from './api-token.entity';
import type { CreateApiTokenInput, TokenPayload } from './api-token.type';
import { hashSecret, newSecret } from './secret';

export async function issueToken(
  manager: EntityManager,
  context: Context,
  holder: { userId: string; workspaceId: string | null },
  input: CreateApiTokenInput,
  token = newSecret('tat'),
): Promise<TokenPayload> {
  const future = z.date().refine((time) => time > context.now, 'must be in the future');
  const schema = z.object({ name: nameSchema, expiresAt: future.nullish() });
  const apiToken = await insertRow(manager, ApiToken, {
    ...parseInput(schema, input),
    ...originOf(context),
    userId: holder.userId,
    workspaceId: holder.workspaceId,
    hash: hashSecret(token),
    createdAt: context.now,
  });
  await auditToken(manager, context, apiToken, 'created');
  return { apiToken, token };
}

/** A token opens every workspace of its user, so each of them hears of it. */
export async function auditToken(
  manager: EntityManager,
  context: Context,
  apiToken: ApiToken,
  change: 'created' | 'revoked',
): Promise<void> {
  for (const { workspaceId } of await manager.findBy(Membership, { userId: apiToken.userId })) {
    await recordAudit(manager, context, {
      action: `api_token.${change}`,
      subject: apiToken,
      summary: `The token "${apiToken.name}" was ${change}.`,
      workspaceId,
    });
  }
}
