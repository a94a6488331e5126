import type { FeatureModule } from '../core';
import { tenantFieldOf } from '../tenants';
import { concludeAbandoned } from './execution/conclude-restore';
import { restoreExecution } from './execution/execution.job';
import { restoreItems } from './items/restore-item.loader';
import { RestoreItemResolver } from './items/restore-item.resolver';
import { RestoreLink } from './items/restore-link.entity';
import { permissions } from './permissions';
import { restoreChecks, restorePreview } from './planning/planning.job';
import { RestoreMutationsResolver } from './restore-mutations.resolver';
import { RestoreRun } from './restore-run.entity';
import { restoreRuns } from './restore-run.loader';
import { RestoreRunResolver, TenantRestoresResolver } from './restore-run.resolver';
import { noteDismissedRestore } from './results/recovery-evidence';
import { RecoveryEvidenceResolver, RestoreContinuationResolver } from './results/result.resolver';
import { BackupItemHintResolver, BackupSetHintResolver } from './scope/selection-hint.resolver';
import { TenantWriteGrant } from './write-gate/write-gate.entity';
import { WriteGateResolver } from './write-gate/write-gate.resolver';

export { tenantRestored } from './execution/conclude-restore';
export { executeRestore } from './execution/execute-restore';
export { followUpOf } from './execution/tally-items';
export { RestoreItemOutcome, RestoreVerification } from './items/item-states';
export { RestoreItem } from './items/restore-item.entity';
export { restoreChecks, restorePreview, startPlanning } from './planning/planning.job';
export { RestoreRun, RestoreRunStatus } from './restore-run.entity';
export { restoreOfRun, restoreRuns } from './restore-run.loader';
export { assessResult } from './results/assess-result';
export { restoreContinuationOf } from './results/continuation';
export { canBeWrittenTo, recoveryEvidenceOf } from './results/recovery-evidence';
export * from './results/result.type';
export { createRestoreRun } from './scope/manage-scope';
export { fingerprintOf } from './scope/restore-scope';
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
  jobs: [
    restoreChecks.job,
    restorePreview.job,
    restoreExecution.job,
    noteDismissedRestore,
    concludeAbandoned,
  ],
  permissions,
};
