import { newId } from '../../platform/ids';
import { defineListener } from '../core';
import { OperationRun, runCompleted } from '../operations';
import { Notification } from './notification.entity';

export const notifyInitiator = defineListener(
  'notify_initiator',
  runCompleted,
  async ({ db }, { runId }) => {
    const run = await db.manager.findOneBy(OperationRun, { id: runId });
    if (!run?.completedAt) return;
    const { workspaceId, tenantId, completedAt: createdAt } = run;
    const notifications = whoWaitsFor(run).map((userId) => ({
      id: newId(),
      workspaceId,
      tenantId,
      userId,
      operationRunId: runId,
      createdAt,
    }));
    if (notifications.length === 0) return;
    await db
      .createQueryBuilder()
      .insert()
      .into(Notification)
      .values(notifications)
      .orIgnore()
      .execute();
  },
);

function whoWaitsFor({ initiatorId, isBackground, joinerIds }: OperationRun): string[] {
  const initiators = initiatorId && !isBackground ? [initiatorId] : [];
  return [...new Set([...initiators, ...joinerIds])];
}
