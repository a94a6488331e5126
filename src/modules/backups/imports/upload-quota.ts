import type { EntityManager } from 'typeorm';
import { EXPORT_LIMITS } from '../../../formats';
import { insertRow, takeTurn } from '../../../platform/database/rows';
import { ApiError } from '../../../platform/errors';
import { requireCaller, type Context } from '../../core';
import { Upload } from './upload.entity';

const MEGABYTE = 1024 * 1024;
const SENDER_QUOTA = 1024 * MEGABYTE;
const SERVER_QUOTA = 10 * SENDER_QUOTA;

/** So that the quota bounds the number of uploads too. */
const LEAST_CHARGE = MEGABYTE;

const USED = `SELECT input ->> 'uploadId' FROM operation_runs WHERE type = 'BACKUP_IMPORT'`;
const AWAITED = `${USED} AND status <> 'COMPLETED'`;

/** Claims room before any byte is stored, so that uploads side by side cannot pass the quota. */
export function reserveUpload(context: Context, reservedBytes: number): Promise<Upload> {
  const { userId } = requireCaller(context);
  return context.db.transaction(async (manager) => {
    await takeTurn(manager, 'upload quota');
    let shortage = await shortageOf(manager, userId, reservedBytes);
    if (shortage) {
      await removeUploads(context, manager, `id::text IN (${USED}) AND ($1 OR user_id = $2)`, [
        shortage === 'server',
        userId,
      ]);
      shortage = await shortageOf(manager, userId, reservedBytes);
    }
    if (shortage) throw new ApiError('UPLOAD_QUOTA_EXCEEDED', REFUSALS[shortage]);
    return insertRow(manager, Upload, { userId, reservedBytes, createdAt: context.now });
  });
}

/** The caller's own, except those that an import is waiting for. Gives their number. */
export function discardUploads(context: Context): Promise<number> {
  const { userId } = requireCaller(context);
  return removeUploads(context, context.db.manager, 'user_id = $1', [userId]);
}

const REFUSALS = {
  sender:
    'Your unused uploads may total at most 1 GB. Import them, discard them with ' +
    'POST /uploads/discard, or wait: each is deleted after a day.',
  server:
    "Everyone's unused uploads may total at most 10 GB. Discard yours with POST /uploads/discard, " +
    'or wait: each is deleted after a day.',
};

async function shortageOf(
  manager: EntityManager,
  userId: string,
  bytes: number,
): Promise<keyof typeof REFUSALS | null> {
  const [held] = await manager.query<[{ sender: number; server: number }]>(
    `SELECT coalesce(sum(charge) FILTER (WHERE user_id = $1), 0)::float8 AS sender,
            coalesce(sum(charge), 0)::float8 AS server
     FROM uploads, greatest(coalesce(byte_count, reserved_bytes, $2), $3) AS charge`,
    [userId, EXPORT_LIMITS.uploadBytes, LEAST_CHARGE],
  );
  const charge = Math.max(bytes, LEAST_CHARGE);
  if (held.sender + charge > SENDER_QUOTA) return 'sender';
  return held.server + charge > SERVER_QUOTA ? 'server' : null;
}

/** An upload belongs to no workspace, so its removal goes to the log and not to an audit trail. */
async function removeUploads(
  { logger }: Context,
  manager: EntityManager,
  condition: string,
  parameters: unknown[],
): Promise<number> {
  const [, count] = await manager.query<[unknown, number]>(
    `DELETE FROM uploads WHERE ${condition} AND id::text NOT IN (${AWAITED})`,
    parameters,
  );
  if (count > 0) logger.info({ count }, 'uploads removed');
  return count;
}
