import { ArgsType, Field, ID, InputType, ObjectType } from 'type-graphql';
import { User } from '../access';
import { connectionOf, PageArgs, Payload } from '../core';
import { Notification } from './notification.entity';

export const NotificationConnection = connectionOf(Notification);

@InputType({ description: 'Narrows a list of notifications.' })
export class NotificationFilter {
  @Field(() => Boolean, { nullable: true, description: 'Only read ones, or only unread ones.' })
  isRead?: boolean | null;
}

@ArgsType()
export class NotificationListArgs extends PageArgs {
  @Field(() => NotificationFilter, { nullable: true, description: 'Which ones to list.' })
  filter?: NotificationFilter | null;
}

@InputType({ description: 'Input of `markNotificationRead`.' })
export class MarkNotificationReadInput {
  @Field(() => ID, { description: "One of the viewer's notifications." })
  notificationId!: string;
}

@InputType({ description: 'Input of `markAllNotificationsRead`.' })
export class MarkAllNotificationsReadInput {
  @Field(() => ID, { nullable: true, description: "Only this workspace's. Omit it for all." })
  workspaceId?: string | null;
}

@ObjectType({ description: 'Result of `markNotificationRead`.' })
export class MarkNotificationReadPayload extends Payload {
  @Field(() => Notification, { nullable: true, description: 'The notification, now read.' })
  notification!: Notification;

  @Field(() => User, { nullable: true, description: 'The viewer, for the new unread count.' })
  viewer!: User;
}

@ObjectType({ description: 'Result of `markAllNotificationsRead`.' })
export class MarkAllNotificationsReadPayload extends Payload {
  @Field(() => User, { nullable: true, description: 'The viewer, for the new unread count.' })
  viewer!: User;
}
