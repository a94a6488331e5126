import pLimit from 'p-limit';
import { ExportReader, ExportRefused, type Listing } from '../../../formats';
import { MINUTE } from '../../../platform/clock';
import { countOf, defineRunKind, OperationRunType, RunStopped } from '../../operations';
import { withoutOutput } from '../../operations';
import type { Completion, Execution, Failure, RunResult } from '../../operations';
import { recordVersions, type RecordedVersion, type TypeCoverage } from '../../policies';
import { BackupSource } from '../backup-set.entity';
import { concludeBackup } from '../conclude-backup';
import { knownNamesOf } from './known-policies';
import { partsOf } from './upload-store';
import { Upload } from './upload.entity';

/** Each may take a reader's whole memory. */
const withReaderSlot = pLimit(2);

export interface ImportInput {
  uploadId: string;
  capturedAt: string | null;
}

export const importing = defineRunKind<ImportInput>(
  OperationRunType.BACKUP_IMPORT,
  async (execution) => {
    const { context, input } = execution;
    const upload = await context.db.manager.findOneBy(Upload, { id: input.uploadId });
    if (!upload) throw new RunStopped('import_unreadable', 'The upload is no longer there.');
    const freeSlot = await new Promise<() => void>((taken) => {
      void withReaderSlot(() => new Promise<void>((free) => taken(free)));
    });
    let reader: ExportReader | undefined;
    let completion: Completion | undefined;
    const close = async (): Promise<void> => {
      await reader?.close();
      freeSlot();
    };
    try {
      reader = await ExportReader.open({
        name: 'Uploaded file',
        modifiedAt: upload.createdAt,
        byteCount: upload.byteCount ?? 0,
        parts: partsOf(context, upload),
      }).catch(stopIfRefused);
      const ending = await importFrom(execution, reader);
      if (typeof ending !== 'function') return ending;
      completion = followedBy(ending, close);
      return completion;
    } finally {
      if (!completion) await close();
    }
  },
);

/** A completion is never called if its transaction cannot begin, so that has a time limit. */
function followedBy(completion: Completion, close: () => Promise<void>): Completion {
  const abandoned = setTimeout(() => void close(), MINUTE).unref();
  return (manager) => {
    clearTimeout(abandoned);
    return completion(manager).finally(close);
  };
}

export async function importFrom(
  execution: Execution<ImportInput>,
  reader: ExportReader,
): Promise<RunResult | Completion> {
  const { context } = execution;
  const tenant = await execution.tenant();
  const knownNames = await knownNamesOf(context.db.manager, tenant.id);
  const { policies, skipped, unreadable } = reader.listing;
  const failures = unreadable.map(({ path, reason }): Failure => ({
    reasonCode: 'import_file_unreadable',
    subject: path,
    message: reason,
  }));
  if (policies.length === 0 && failures.length > 0) return withoutOutput(failures);
  if (policies.length === 0) throw new RunStopped('import_no_policies');

  const owner = { workspaceId: tenant.workspaceId, tenantId: tenant.id };
  const completedAt = ageOf(execution.input, reader.listing, context.now);

  // Versions and set are one transaction, so a failed import leaves nothing behind.
  return async (manager) => {
    const versions: RecordedVersion[] = [];
    try {
      for await (const snapshots of reader.batches(knownNames)) {
        versions.push(...(await recordVersions(manager, context, owner, snapshots, completedAt)));
        const progress = { done: versions.length, total: policies.length };
        await execution.reportProgress({ label: 'Storing policies', ...progress });
      }
    } catch (error) {
      stopIfRefused(error);
    }
    return concludeBackup(manager, execution, {
      tenant,
      source: BackupSource.IMPORT,
      completedAt,
      versions,
      coverage: typesPresentIn(versions),
      fileNotes: { unreadable, skipped },
      failures,
      counts: [
        countOf('files_unreadable', 'Unreadable files', unreadable.length),
        countOf('files_skipped', 'Skipped files', skipped.length),
      ],
    });
  };
}

function stopIfRefused(error: unknown): never {
  throw error instanceof ExportRefused ? new RunStopped(error.reasonCode, error.message) : error;
}

/** An import is as old as its content, and never from the future. */
function ageOf(input: ImportInput, { modifiedAt }: Listing, now: Date): Date {
  const time = input.capturedAt ? new Date(input.capturedAt) : (modifiedAt ?? now);
  return time < now ? time : now;
}

/** An export cannot show that a type is empty, so only the types in it count as read. */
function typesPresentIn(versions: readonly RecordedVersion[]): TypeCoverage[] {
  return [...new Set(versions.map((version) => version.policyType))].map((type) => ({
    type,
    status: 'succeeded',
    itemCount: versions.filter((version) => version.policyType === type).length,
    reasonCode: null,
  }));
}
