import { updateRow } from '../../platform/database/rows';
import { workspaces } from '../access';
import type { Context } from '../core';
import { Notification } from './notification.entity';
import { notifications } from './notification.loader';
import type { MarkAllNotificationsReadInput, MarkNotificationReadInput } from './notification.type';

// What someone has read is their own affair, so it stays out of the workspace's audit log.

export async function markNotificationRead(
  context: Context,
  input: MarkNotificationReadInput,
): Promise<Notification> {
  const notification = await notifications.require(context, input.notificationId, 'notificationId');
  return updateRow(context.db.manager, notification, {
    readAt: notification.readAt ?? context.now,
  });
}

export async function markAllNotificationsRead(
  context: Context,
  input: MarkAllNotificationsReadInput,
): Promise<void> {
  const unread = notifications
    .visible(context)
    .select('notification.id')
    .andWhere('notification.readAt IS NULL');
  if (typeof input.workspaceId === 'string') {
    const { id } = await workspaces.require(context, input.workspaceId, 'workspaceId');
    unread.andWhere('notification.workspaceId = :workspaceId', { workspaceId: id });
  }
  await context.db
    .createQueryBuilder()
    .update(Notification)
    .set({ readAt: context.now })
    .where(`id IN (${unread.getQuery()})`, unread.getParameters())
    .execute();
}
