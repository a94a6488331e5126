import { Capability } from '../../core';
import type { Viewpoint } from '../../navigation';
import type { OperationRun, OperationRunType } from '../../operations';

const NEEDED: Record<OperationRunType, Capability> = {
  CONNECTION_VERIFICATION: Capability.MANAGE_CONNECTIONS,
  BACKUP: Capability.READ_BACKUPS,
  SCHEDULED_BACKUP: Capability.READ_BACKUPS,
  BACKUP_IMPORT: Capability.READ_BACKUPS,
  INVENTORY_SYNC: Capability.READ_POLICIES,
  RESTORE_CHECKS: Capability.READ_RESTORES,
  RESTORE_PREVIEW: Capability.READ_RESTORES,
  RESTORE_EXECUTION: Capability.READ_RESTORES,
  BASELINE_CAPTURE: Capability.READ_BASELINES,
  BASELINE_COMPARE: Capability.READ_BASELINES,
  EVIDENCE_SNAPSHOT: Capability.READ_REVIEWS,
  TENANT_REVIEW: Capability.READ_REVIEWS,
  REVIEW_PACK: Capability.READ_REVIEWS,
};

/** Seeing a run is not enough for seeing what it worked on, whether typed or raw. */
export function seesSubject({ scope }: Viewpoint, run: OperationRun): boolean {
  return scope.can(NEEDED[run.type], run.workspaceId);
}
