import { Args, Ctx, FieldResolver, Int, Mutation, Resolver, Root } from 'type-graphql';
import type { Connection } from '../../platform/paging/page';
import { User, users } from '../access';
import { Input, requireCaller, Tone, type Context } from '../core';
import { OperationRun, operationRuns, OUTCOME_BADGES, RUN_TYPES } from '../operations';
import { markAllNotificationsRead, markNotificationRead } from './mark-read';
import { Notification } from './notification.entity';
import { notificationsOfUser } from './notification.loader';
import {
  MarkAllNotificationsReadInput,
  MarkAllNotificationsReadPayload,
  MarkNotificationReadInput,
  MarkNotificationReadPayload,
  NotificationConnection,
  NotificationListArgs,
} from './notification.type';

@Resolver(() => Notification)
export class NotificationResolver {
  @FieldResolver(() => OperationRun, { description: 'The run, with its reason and destination.' })
  operationRun(@Root() notification: Notification, @Ctx() context: Context): Promise<OperationRun> {
    return operationRuns.loadExisting(context, notification.operationRunId);
  }

  @FieldResolver(() => String, { description: 'What ended, and how.' })
  async title(@Root() notification: Notification, @Ctx() context: Context): Promise<string> {
    const { type, outcome } = await this.operationRun(notification, context);
    return `${RUN_TYPES[type].title} ${OUTCOME_BADGES[outcome].label.toLowerCase()}`;
  }

  @FieldResolver(() => Tone, { description: 'How to show it.' })
  async tone(@Root() notification: Notification, @Ctx() context: Context): Promise<Tone> {
    return OUTCOME_BADGES[(await this.operationRun(notification, context)).outcome].tone;
  }

  @Mutation(() => MarkNotificationReadPayload, { description: 'Marks one notification as read.' })
  async markNotificationRead(
    @Input(() => MarkNotificationReadInput) input: MarkNotificationReadInput,
    @Ctx() context: Context,
  ): Promise<MarkNotificationReadPayload> {
    const notification = await markNotificationRead(context, input);
    return { notification, viewer: await users.loadExisting(context, notification.userId) };
  }

  @Mutation(() => MarkAllNotificationsReadPayload, {
    description: "Marks the viewer's notifications as read.",
  })
  async markAllNotificationsRead(
    @Input(() => MarkAllNotificationsReadInput) input: MarkAllNotificationsReadInput,
    @Ctx() context: Context,
  ): Promise<MarkAllNotificationsReadPayload> {
    await markAllNotificationsRead(context, input);
    return { viewer: await users.loadExisting(context, requireCaller(context).userId) };
  }
}

@Resolver(() => User)
export class UserNotificationsResolver {
  @FieldResolver(() => NotificationConnection, {
    description: "The viewer's notifications, newest first. Empty for anyone else.",
  })
  notifications(
    @Root() user: User,
    @Args() args: NotificationListArgs,
    @Ctx() context: Context,
  ): Connection<Notification> {
    return notificationsOfUser(context, user.id, args);
  }

  @FieldResolver(() => Int, { description: 'How many of `notifications` are unread.' })
  unreadNotificationCount(@Root() user: User, @Ctx() context: Context): Promise<number> {
    return notificationsOfUser(context, user.id, { filter: { isRead: false } }).count();
  }
}
