import { Arg, ID, Resolver, Root, Subscription } from 'type-graphql';
import { requireCaller } from '../core';
import { Notification, notifications } from '../notifications';
import { OperationRun, operationRuns, OperationRunStatus } from '../operations';
import { follow, type LiveContext } from './follow';

interface Subscribing<Args> {
  args: Args;
  context: LiveContext;
}

function followRun({ args, context }: Subscribing<{ id: string }>): AsyncIterable<OperationRun> {
  const id = operationRuns.localId(args.id);
  return follow(context, `run:${id}`, async () => {
    const run = await operationRuns.load(context, id);
    return { value: run, last: !run || run.status === OperationRunStatus.COMPLETED };
  });
}

function followNotifications({ context }: Subscribing<object>): AsyncIterable<Notification> {
  let started = false;
  return follow(context, `notifications:${requireCaller(context).userId}`, async (id) => {
    // Ending the stream is how the client learns to query for what it missed.
    if (id === null && started) throw new Error('Signals may have been missed.');
    started = true;
    return { value: await notifications.load(context, id) };
  });
}

@Resolver()
export class LiveResolver {
  @Subscription(() => OperationRun, {
    subscribe: followRun,
    description:
      'A run as it stands, and again whenever its status or progress changes. It ends with the ' +
      'completed run, or without a word if the run is, or passes, out of scope.',
  })
  operationRunUpdated(
    @Root() run: OperationRun,
    @Arg('id', () => ID, { description: "The run's id." }) _id: string,
  ): OperationRun {
    return run;
  }

  @Subscription(() => Notification, {
    subscribe: followNotifications,
    description:
      "The viewer's notifications from now on. After reconnecting, query for missed ones.",
  })
  notificationReceived(@Root() notification: Notification): Notification {
    return notification;
  }
}
