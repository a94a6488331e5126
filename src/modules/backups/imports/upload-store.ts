import { IsNull, Not } from 'typeorm';
import { EXPORT_LIMITS } from '../../../formats';
import { updateRow } from '../../../platform/database/rows';
import { refusal, UserErrorCode, type InputError } from '../../../platform/errors';
import { fromGlobalId } from '../../../platform/ids';
import { requireCaller, type Context, type Services } from '../../core';
import { reserveUpload } from './upload-quota';
import { Upload, UploadChunk } from './upload.entity';

const CHUNK_BYTES = 1024 * 1024;

function uploadTooLarge(): InputError {
  return refusal(UserErrorCode.LIMIT_EXCEEDED, null, 'An upload may be at most 200 MB.');
}

/** No transaction spans the transfer: a slow sender must not hold a database connection. */
export async function storeUpload(
  context: Context,
  body: AsyncIterable<Buffer>,
  statedBytes: number = EXPORT_LIMITS.uploadBytes,
): Promise<Upload> {
  if (statedBytes > EXPORT_LIMITS.uploadBytes) throw uploadTooLarge();
  const { manager } = context.db;
  const upload = await reserveUpload(context, statedBytes);
  try {
    let byteCount = 0;
    let position = 0;
    for await (const chunk of rechunk(body)) {
      byteCount += chunk.length;
      if (byteCount > EXPORT_LIMITS.uploadBytes) throw uploadTooLarge();
      const sealedContent = context.keyring.seal(chunk);
      await manager.insert(UploadChunk, {
        uploadId: upload.id,
        position: position++,
        sealedContent,
      });
    }
    if (byteCount === 0) {
      throw refusal(
        UserErrorCode.INVALID,
        null,
        'Send a zip archive, or one JSON or YAML file, as the body.',
      );
    }
    return await updateRow(manager, upload, { byteCount });
  } catch (error) {
    const { affected } = await manager.delete(Upload, upload.id);
    if (affected) throw error;
    throw refusal(UserErrorCode.NOT_FOUND, null, 'The upload was discarded while it was sent.');
  }
}

/** An upload is its sender's alone. */
export async function requireOwnUpload(context: Context, globalId: string): Promise<Upload> {
  const id = fromGlobalId(globalId)?.id;
  const own = { userId: requireCaller(context).userId, byteCount: Not(IsNull()) };
  const upload = id && (await context.db.manager.findOneBy(Upload, { id, ...own }));
  if (upload) return upload;
  throw refusal(UserErrorCode.NOT_FOUND, 'uploadId', 'No such upload was found.');
}

export async function* partsOf({ db, keyring }: Services, upload: Upload): AsyncGenerator<Buffer> {
  for (let position = 0, left = upload.byteCount ?? 0; left > 0; position++) {
    const chunk = await db.manager.findOneByOrFail(UploadChunk, { uploadId: upload.id, position });
    const part = keyring.open(chunk.sealedContent);
    left -= part.length;
    yield part;
  }
}

async function* rechunk(parts: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let pending: Buffer[] = [];
  let size = 0;
  for await (const part of parts) {
    pending.push(part);
    size += part.length;
    if (size < CHUNK_BYTES) continue;
    yield Buffer.concat(pending);
    [pending, size] = [[], 0];
  }
  if (size > 0) yield Buffer.concat(pending);
}
