import type { FeatureModule } from '../core';
import { tenantFieldOf } from '../tenants';
import { Notification } from './notification.entity';
import { notifications } from './notification.loader';
import { NotificationResolver, UserNotificationsResolver } from './notification.resolver';
import { notifyInitiator } from './notify.job';
import { permissions } from './permissions';

export { Notification } from './notification.entity';
export { notifications } from './notification.loader';

export const notificationsModule: FeatureModule = {
  nodes: [notifications],
  resolvers: [
    NotificationResolver,
    UserNotificationsResolver,
    tenantFieldOf(Notification, 'Null for work on the whole workspace.'),
  ],
  jobs: [notifyInitiator],
  permissions,
};
