import { IsNull, LessThan } from 'typeorm';
import { DAY, shift } from '../../platform/clock';
import { definePeriodicJob } from '../core';
import { AlertDelivery } from './deliveries/delivery.entity';
import { AlertEpisode } from './raising/episode.entity';

const KEPT_FOR = 90 * DAY;
const PRUNE_SECONDS = 3600;

/** Trouble that outlasts its episode is reported again, so it is never without an alert on record. */
export const pruneAlerts = definePeriodicJob(
  'prune_alerts',
  PRUNE_SECONDS,
  async ({ db, clock }) => {
    const longAgo = LessThan(shift(clock.now(), -KEPT_FOR));
    await db.manager.delete(AlertDelivery, { lastAttemptAt: longAgo, nextAttemptAt: IsNull() });
    await db.manager.delete(AlertEpisode, { raisedAt: longAgo });
  },
);
