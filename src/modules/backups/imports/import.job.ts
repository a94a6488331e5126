import { contentsOf, ExportRefused, filesIn, surveyExport, type Survey } from '../../../formats';
import { chunksOf } from '../../../platform/database/rows';
import { countOf, defineRunKind, OperationRunType, RunStopped } from '../../operations';
import { withoutOutput } from '../../operations';
import type { Completion, Execution, Failure, RunResult } from '../../operations';
import { recordVersions, type RecordedVersion, type TypeCoverage } from '../../policies';
import { BackupSource } from '../backup-set.entity';
import { concludeBackup } from '../conclude-backup';
import { knownNamesOf } from './known-policies';
import { readUpload } from './upload-store';
import { Upload } from './upload.entity';

const POLICIES_PER_CHUNK = 50;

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
    const content = await readUpload(context, upload);
    const files = await filesIn(content, 'Uploaded file', upload.createdAt).catch(stopIfRefused);
    return importSurveyed(execution, await surveyExport(files).catch(stopIfRefused));
  },
);

export async function importSurveyed(
  execution: Execution<ImportInput>,
  survey: Survey,
): Promise<RunResult | Completion> {
  const { context } = execution;
  const tenant = await execution.tenant();
  const knownName = await knownNamesOf(context.db.manager, tenant.id);
  const { policies, skipped, unreadable } = await contentsOf(survey, knownName);
  const failures = unreadable.map(({ path, reason }): Failure => ({
    reasonCode: 'import_file_unreadable',
    subject: path,
    message: reason,
  }));
  if (policies.length === 0 && failures.length > 0) return withoutOutput(failures);
  if (policies.length === 0) throw new RunStopped('import_no_policies');

  const owner = { workspaceId: tenant.workspaceId, tenantId: tenant.id };
  const completedAt = ageOf(execution.input, survey, context.now);

  // Versions and set are one transaction, so a failed import leaves nothing behind.
  return async (manager) => {
    const versions: RecordedVersion[] = [];
    for (const chunk of chunksOf(policies, POLICIES_PER_CHUNK)) {
      const snapshots = [];
      for (const policy of chunk) snapshots.push(await policy.load().catch(stopIfRefused));
      versions.push(...(await recordVersions(manager, context, owner, snapshots, completedAt)));
      const progress = { done: versions.length, total: policies.length };
      await execution.reportProgress({ label: 'Storing policies', ...progress });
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
function ageOf(input: ImportInput, survey: Survey, now: Date): Date {
  const time = input.capturedAt ? new Date(input.capturedAt) : (survey.modifiedAt ?? now);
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
