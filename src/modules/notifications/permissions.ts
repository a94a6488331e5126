import { Capability, canOn, open, openConnections, openTypes, signedIn } from '../core';
import type { Permissions } from '../core';
import { Notification } from './notification.entity';
import { notifications } from './notification.loader';
import { MarkAllNotificationsReadPayload, MarkNotificationReadPayload } from './notification.type';

export const permissions: Permissions[] = [
  {
    Mutation: {
      markNotificationRead: canOn(notifications, 'notificationId', Capability.VIEW),
      markAllNotificationsRead: signedIn,
    },
    User: { notifications: open, unreadNotificationCount: open },
    Notification: { '*': open, title: open, tone: open, operationRun: open, tenant: open },
  },
  openTypes(MarkNotificationReadPayload, MarkAllNotificationsReadPayload),
  openConnections(Notification),
];
