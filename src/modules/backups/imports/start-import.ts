import { z } from 'zod';
import type { ExportReader } from '../../../formats';
import { MINUTE, shift } from '../../../platform/clock';
import { newId } from '../../../platform/ids';
import { parseInput } from '../../../platform/validation';
import type { Context } from '../../core';
import { createRun, executeRun, OperationRun, startRun } from '../../operations';
import { requireActiveTenant } from '../../tenants';
import type { ImportBackupSetInput } from '../backup-set.type';
import { importing, importFrom, type ImportInput } from './import.job';
import { requireOwnUpload } from './upload-store';

export async function importBackupSet(
  context: Context,
  input: ImportBackupSetInput,
): Promise<OperationRun> {
  const { id: tenantId, workspaceId } = await requireActiveTenant(context, input.tenantId);
  const capturedAt = parseCapturedAt(input, context.now);
  const { id: uploadId } = await requireOwnUpload(context, input.uploadId);
  return context.db.transaction((manager) =>
    startRun(manager, context, importing, {
      workspaceId,
      tenantId,
      input: { uploadId, capturedAt },
    }),
  );
}

/** For the command line: the same run, executed by the process that can read the files. */
export async function importLocalFiles(
  context: Context,
  input: Omit<ImportBackupSetInput, 'uploadId'>,
  reader: ExportReader,
): Promise<OperationRun> {
  const { id: tenantId, workspaceId } = await requireActiveTenant(context, input.tenantId);
  // No upload has this id, so a worker that inherited the run would fail it instead of guessing.
  const request = { uploadId: newId(), capturedAt: parseCapturedAt(input, context.now) };
  const { id } = await context.db.transaction((manager) =>
    createRun(manager, context, importing, { workspaceId, tenantId, input: request }),
  );
  await executeRun<ImportInput>(context, id, (execution) => importFrom(execution, reader));
  return context.db.manager.findOneByOrFail(OperationRun, { id });
}

/** A client's clock may run a little ahead; the import then counts as made now. */
export function parseCapturedAt(input: { capturedAt?: Date | null }, now: Date): string | null {
  const capturedAt = z
    .date()
    .min(new Date('2000-01-01'), 'must be in the year 2000 or later')
    .max(shift(now, MINUTE), 'must not be in the future')
    .nullish();
  return parseInput(z.object({ capturedAt }), input).capturedAt?.toISOString() ?? null;
}
