import { safeFileName, zipStream } from '../../formats';
import type { Context } from '../core';
import { defineDownload, type DownloadLink } from '../downloads';
import { tenants } from '../tenants';
import type { ExportBackupSetInput } from './export.type';
import { openExport, requireExportable } from './open-export';

export const exportDownload = defineDownload<ExportBackupSetInput>(
  'backup-sets',
  async (context, input) => {
    const { set, files } = await openExport(context, input);
    const tenant = await tenants.loadExisting(context, set.tenantId);
    return {
      fileName: `${safeFileName(tenant.name)} ${set.completedAt.toISOString().slice(0, 10)}.zip`,
      content: zipStream(files, set.completedAt),
    };
  },
);

export async function linkToExport(
  context: Context,
  input: ExportBackupSetInput,
): Promise<DownloadLink> {
  await requireExportable(context, input);
  return exportDownload.linkTo(context, input);
}
