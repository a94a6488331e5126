import { defineList, latestFirst, NodeKind } from '../core';
import { Notification } from './notification.entity';
import type { NotificationListArgs } from './notification.type';

/** The caller's own, and of those only the ones whose tenant the caller still covers. */
export const notifications = new NodeKind({
  entity: Notification,
  restrict: (query, { scope, caller }) =>
    scope
      .restrictToTenants(query)
      .andWhere('notification.userId = :callerId', { callerId: caller?.userId ?? null }),
});

export const notificationsOfUser = defineList<Notification, NotificationListArgs>({
  parentColumn: 'notification.userId',
  order: () => latestFirst('notification.createdAt'),
  query(context, { filter }) {
    const query = notifications.visible(context);
    if (typeof filter?.isRead !== 'boolean') return query;
    return query.andWhere(`notification.readAt IS ${filter.isRead ? 'NOT NULL' : 'NULL'}`);
  },
});
