import type { FeatureModule } from '../core';
import { tenantFieldOf } from '../tenants';
import { restoreItems } from './items/restore-item.loader';
import { RestoreItemResolver } from './items/restore-item.resolver';
import { RestoreLink } from './items/restore-link.entity';
import { permissions } from './permissions';
import { RestoreMutationsResolver } from './restore-mutations.resolver';
import { RestoreRun } from './restore-run.entity';
import { restoreRuns } from './restore-run.loader';
import { RestoreRunResolver, TenantRestoresResolver } from './restore-run.resolver';
import { RecoveryEvidenceResolver, RestoreContinuationResolver } from './results/result.resolver';
import { BackupItemHintResolver, BackupSetHintResolver } from './scope/selection-hint.resolver';
import { TenantWriteGrant } from './write-gate/write-gate.entity';
import { WriteGateResolver } from './write-gate/write-gate.resolver';

export { RestoreRun, RestoreRunStatus } from './restore-run.entity';
export { restoreOfRun, restoreRuns } from './restore-run.loader';
export { assessResult } from './results/assess-result';
export { restoreContinuationOf } from './results/continuation';
export { recoveryEvidenceOf } from './results/recovery-evidence';
export * from './results/result.type';
export { createRestoreRun } from './scope/manage-scope';
export { prepareRestoreOfVersions, type VersionChoice } from './scope/restore-versions';
export { setTenantWrites } from './write-gate/write-gate';

export const restoresModule: FeatureModule = {
  nodes: [restoreRuns, restoreItems],
  entities: [RestoreLink, TenantWriteGrant],
  resolvers: [
    RestoreRunResolver,
    RestoreMutationsResolver,
    RestoreItemResolver,
    TenantRestoresResolver,
    WriteGateResolver,
    RecoveryEvidenceResolver,
    RestoreContinuationResolver,
    BackupSetHintResolver,
    BackupItemHintResolver,
    tenantFieldOf(RestoreRun),
  ],
  permissions,
};
