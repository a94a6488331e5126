import { backupSets } from '../backups';
import { canOn, Capability, type FeatureModule } from '../core';
import { exportDownload } from './export-download';
import { ExportResolver } from './export.resolver';

export { openExport } from './open-export';

export const exportsModule: FeatureModule = {
  resolvers: [ExportResolver],
  routes: [exportDownload.route],
  permissions: [
    { Mutation: { exportBackupSet: canOn(backupSets, 'backupSetId', Capability.READ_BACKUPS) } },
  ],
};
