import { Ctx, Mutation, Resolver } from 'type-graphql';
import { Input, type Context } from '../core';
import { linkToExport } from './export-download';
import { ExportBackupSetInput, ExportBackupSetPayload } from './export.type';

@Resolver()
export class ExportResolver {
  @Mutation(() => ExportBackupSetPayload, {
    description:
      "Gives a link to a backup set as a zip in IntuneManagement's layout. Needs `READ_BACKUPS`.",
  })
  async exportBackupSet(
    @Input(() => ExportBackupSetInput) input: ExportBackupSetInput,
    @Ctx() context: Context,
  ): Promise<ExportBackupSetPayload> {
    return { download: await linkToExport(context, input) };
  }
}
