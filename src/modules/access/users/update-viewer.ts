import { z } from 'zod';
import { lockRow, updateRow } from '../../../platform/database/rows';
import { nameSchema, parseInput } from '../../../platform/validation';
import { describeChanges, recordAudit } from '../../audit';
import { requireCaller, type Context } from '../../core';
import { User } from './user.entity';
import { UpdateViewerInput } from './user.type';

/** It is printed in customers' reports, where it must show and must not turn the text around. */
const printableName = nameSchema
  .regex(/^$|[\p{L}\p{N}]/u, 'must contain a letter or a digit')
  .regex(/^[^\u202a-\u202e\u2066-\u2069]*$/u, 'must not override the direction of text');

/** What was recorded under the earlier name, such as a published review, keeps that name. */
export async function updateViewer(context: Context, input: UpdateViewerInput): Promise<User> {
  const { userId, grants } = requireCaller(context);
  const changes = parseInput(z.object({ displayName: printableName }), input);
  return context.db.transaction(async (manager) => {
    const before = await lockRow(manager, User, userId);
    const after = await updateRow(manager, before, changes);
    const changed = describeChanges(before, after);
    if (!changed) return after;
    for (const { workspaceId } of grants) {
      await recordAudit(manager, context, {
        action: 'user.renamed',
        subject: before,
        workspaceId,
        summary: `Changed their ${changed}.`,
      });
    }
    return after;
  });
}
