import { LessThanOrEqual, type EntityManager } from 'typeorm';
import { MINUTE, shift } from '../../../platform/clock';
import { lockRow, updateRow } from '../../../platform/database/rows';
import { enqueue } from '../../../platform/jobs/queue';
import { ProxyFailure } from '../../../platform/outbound/tunnel-pool';
import { workspaces } from '../../access';
import { defineJob, definePeriodicJob, systemContext, type Context } from '../../core';
import { buildDestination, DestinationKind, urlOf } from '../../navigation';
import { tenants } from '../../tenants';
import { EVENT_WORDING } from '../alert-event';
import { AlertDelivery } from '../deliveries/delivery.entity';
import { alertDeliveries } from '../deliveries/delivery.loader';
import { alertDestinations } from '../destinations/destination.loader';
import { judgeAttempt, type Attempt } from './judge-attempt';
import { BODY_FOR, signature, type Message } from './messages';
import { post } from './post';

/** Longer than an attempt can take. If its worker dies, the delivery falls due again after this. */
const CLAIM = 2 * MINUTE;
const DISPATCH_SECONDS = 15;
const DISPATCH_BATCH = 500;

export const sendAlert = defineJob<{ deliveryId: string }>(
  'send_alert',
  async (services, { deliveryId }) => {
    const context = systemContext(services);
    const delivery = await claim(context, deliveryId);
    if (!delivery) return;
    const verdict = judgeAttempt(delivery, await attempt(context, delivery), context.now);
    const { id, attemptCount } = delivery;
    await context.db.manager.update(AlertDelivery, { id, attemptCount }, verdict);
  },
);

/** Picks up what has waited for a cooldown or a retry. */
export const dispatchAlerts = definePeriodicJob(
  'dispatch_alerts',
  DISPATCH_SECONDS,
  async ({ db, clock }) => {
    const due = await db.manager.find(AlertDelivery, {
      select: { id: true },
      where: { nextAttemptAt: LessThanOrEqual(clock.now()) },
      order: { nextAttemptAt: 'ASC' },
      take: DISPATCH_BATCH,
    });
    for (const { id } of due) await enqueueSending(db.manager, id);
  },
);

export function enqueueSending(manager: EntityManager, deliveryId: string): Promise<void> {
  return enqueue(manager, sendAlert.name, { deliveryId }, { key: `alert ${deliveryId}` });
}

/** Null if it is not due, which is how a second job for the same attempt finds it. */
function claim({ db, now }: Context, id: string): Promise<AlertDelivery | null> {
  return db.transaction(async (manager) => {
    const delivery = await lockRow(manager, AlertDelivery, id);
    if (!delivery.nextAttemptAt || delivery.nextAttemptAt > now) return null;
    return updateRow(manager, delivery, {
      attemptCount: delivery.attemptCount + 1,
      lastAttemptAt: now,
      nextAttemptAt: shift(now, CLAIM),
    });
  });
}

async function attempt(context: Context, delivery: AlertDelivery): Promise<Attempt> {
  const { keyring, settings, logger, now } = context;
  const destination = await alertDestinations.load(context, delivery.destinationId);
  if (!destination) return 'no destination';

  const body = JSON.stringify(BODY_FOR[destination.kind](messageOf(context, delivery)));
  const key = destination.sealedSigningKey && keyring.open(destination.sealedSigningKey);
  const headers = key ? signature(key, delivery.id, body, now) : {};
  const url = new URL(keyring.open(destination.sealedUrl).toString());
  const answer = await post(url, { body, headers }, settings.alertAllowedHosts, settings.proxies);
  if (answer instanceof ProxyFailure) logger.warn({ deliveryId: delivery.id }, answer.message);
  return answer;
}

function messageOf(context: Context, delivery: AlertDelivery): Message {
  const { event, tenantId, severity, title, details, subjectCount } = delivery;
  const kind = event ? EVENT_WORDING[event].opens : DestinationKind.ALERTS_OVERVIEW;
  const url = urlOf(context, buildDestination(context, { kind, label: title, place: delivery }));
  return {
    type: `alert.${event?.toLowerCase() ?? 'test'}`,
    timestamp: delivery.createdAt.toISOString(),
    data: {
      id: alertDeliveries.globalId(delivery.id),
      workspaceId: workspaces.globalId(delivery.workspaceId),
      tenantId: tenantId && tenants.globalId(tenantId),
      severity,
      title,
      details,
      subjectCount,
      url: url ?? context.settings.appUrl,
    },
  };
}
