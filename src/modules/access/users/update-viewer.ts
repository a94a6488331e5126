import { z } from 'zod';
import { lockRow, updateRow } from '../../../platform/database/rows';
import { nameSchema, parseInput } from '../../../platform/validation';
import { recordAudit } from '../../audit';
import { requireCaller, type Context } from '../../core';
import { User } from './user.entity';
import { UpdateViewerInput } from './user.type';

/** What was recorded under the earlier name, such as a published review, keeps that name. */
export async function updateViewer(context: Context, input: UpdateViewerInput): Promise<User> {
  const { userId, grants } = requireCaller(context);
  const { displayName } = parseInput(z.object({ displayName: nameSchema }), input);
  return context.db.transaction(async (manager) => {
    const before = await lockRow(manager, User, userId);
    if (before.displayName === displayName) return before;
    for (const { workspaceId } of grants) {
      await recordAudit(manager, context, {
        action: 'user.renamed',
        subject: before,
        workspaceId,
        summary: `Changed their name from "${before.displayName}" to "${displayName}".`,
      });
    }
    return updateRow(manager, before, { displayName });
  });
}
