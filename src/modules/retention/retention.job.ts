import type { EntityManager } from 'typeorm';
import { DAY, shift } from '../../platform/clock';
import { BACKGROUND_PRIORITY, enqueue } from '../../platform/jobs/queue';
import { defineJob, definePeriodicJob, systemContext, type Services } from '../core';
import { applyRetention, policiesInForce } from './apply-retention';
import { BATCH_SIZES, givingWay, pruneUploads } from './prune';

const SWEEP_SECONDS = 3600;
const UPLOAD_LIFETIME = DAY;

/** One batch a job, so that a tenant with years to shed never occupies a worker for long. */
export const tenantRetention = defineJob<{ tenantId: string }>(
  'apply_retention',
  async (services, { tenantId }) => {
    const done = await givingWay(services.db, async (manager) => {
      const removedAny = await applyRetention(manager, systemContext(services), tenantId);
      if (removedAny) await enqueueRetention(manager, tenantId);
    });
    if (done === null) services.logger.info('retention gave way; the next sweep will continue');
  },
);

export const retentionSweep = definePeriodicJob(
  'sweep_retention',
  SWEEP_SECONDS,
  async ({ db }) => {
    for (const { tenantId } of await policiesInForce(db.manager).getMany()) {
      await enqueueRetention(db.manager, tenantId);
    }
  },
);

export const uploadSweep = definePeriodicJob('sweep_uploads', SWEEP_SECONDS, removeOldUploads);

function enqueueRetention(manager: EntityManager, tenantId: string): Promise<void> {
  const options = {
    key: `retention of ${tenantId}`,
    background: true,
    priority: BACKGROUND_PRIORITY.housekeeping,
  };
  return enqueue(manager, tenantRetention.name, { tenantId }, options);
}

/** An upload belongs to no workspace, so its removal goes to the log and not to an audit trail. */
async function removeOldUploads({ db, clock, logger }: Services): Promise<void> {
  const cutoff = shift(clock.now(), -UPLOAD_LIFETIME);
  let count: number | null;
  do {
    count = await givingWay(db, (manager) => pruneUploads(manager, cutoff));
    if (count) logger.info({ count }, 'old uploads removed');
  } while (count === BATCH_SIZES.uploads);
}
