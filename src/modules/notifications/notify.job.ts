import { newId } from '../../platform/ids';
import { defineListener } from '../core';
import { OperationRun, runCompleted } from '../operations';
import { Notification } from './notification.entity';

export const notifyInitiator = defineListener(
  'notify_initiator',
  runCompleted,
  async ({ db }, { runId }) => {
    const run = await db.manager.findOneBy(OperationRun, { id: runId });
    if (!run?.initiatorId || !run.completedAt || run.isBackground) return;
    await db
      .createQueryBuilder()
      .insert()
      .into(Notification)
      .values({
        id: newId(),
        workspaceId: run.workspaceId,
        tenantId: run.tenantId,
        userId: run.initiatorId,
        operationRunId: run.id,
        createdAt: run.completedAt,
      })
      .orIgnore()
      .execute();
  },
);
