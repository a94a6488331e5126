import type { FeatureModule } from '../core';
import { tenantFieldOf } from '../tenants';
import { BackupSet } from './backup-set.entity';
import { backupSets } from './backup-set.loader';
import {
  BackupSetResolver,
  RunBackupSetResolver,
  TenantBackupSetsResolver,
} from './backup-set.resolver';
import { backup } from './backup.job';
import { importing } from './imports/import.job';
import { Upload, UploadChunk } from './imports/upload.entity';
import { discardUploadsRoute, uploadRoute } from './imports/upload.route';
import { backupItems } from './items/backup-item.loader';
import { BackupItemResolver, BackupSetItemsResolver } from './items/backup-item.resolver';
import { LostPolicy } from './losses/lost-policy.entity';
import { acceptDismissedLoss } from './losses/record-loss';
import { permissions } from './permissions';
import { flagDamagedItems } from './quality/follow-damage';

export { BackupSet, BackupSource, ImportFileNote } from './backup-set.entity';
export { backupSetOfRun, backupSets, fileNotesOf, relevantBackupOf } from './backup-set.loader';
export { BackupSetPayload, BackupSetTarget } from './backup-set.type';
export { takeBackup } from './backup.job';
export { basisOf, type BasisPart } from './basis/backup-basis';
export { backupBasisOf } from './basis/backup-basis.loader';
export { importLocalFiles, parseCapturedAt } from './imports/start-import';
export { Upload } from './imports/upload.entity';
export { BackupItem, FLAGGED } from './items/backup-item.entity';
export { backupItems, versionOfItem } from './items/backup-item.loader';
export { BackupItemQualityFact } from './items/backup-item.type';
export { lossesOf, type PolicyLoss } from './losses/loss.loader';
export {
  qualitySummaryOf,
  readSignalGroupsBySet,
  signalGroupsOf,
} from './quality/set-quality.loader';
export { summariseBasis, summariseSet, type SignalGroup } from './quality/summarise-set';
export { BackupSetQualitySummary } from './quality/set-quality.type';
export { startBackup } from './start-backup';
export { backupSetCreated, backupSetInUse, storeBackupSet } from './store-backup-set';

export const backupsModule: FeatureModule = {
  nodes: [backupSets, backupItems],
  entities: [Upload, UploadChunk, LostPolicy],
  resolvers: [
    BackupSetResolver,
    TenantBackupSetsResolver,
    RunBackupSetResolver,
    BackupItemResolver,
    BackupSetItemsResolver,
    tenantFieldOf(BackupSet),
  ],
  jobs: [flagDamagedItems, backup.job, importing.job, acceptDismissedLoss],
  routes: [uploadRoute, discardUploadsRoute],
  permissions,
};
